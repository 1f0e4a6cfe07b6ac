import type { Metadata } from "next";
import type { ReactNode } from "react";
import { WorkspaceSettings } from "@/components/admin/settings/workspace-settings.tsx";

export const metadata: Metadata = { title: "Settings" };

export default function SettingsPage(): ReactNode {
  return <WorkspaceSettings />;
}
