import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ProviderList } from "@/components/admin/models/provider-list.tsx";

export const metadata: Metadata = { title: "Models" };

export default function ModelsPage(): ReactNode {
  return <ProviderList />;
}
