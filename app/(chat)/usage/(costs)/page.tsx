import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CostDashboard } from "@/components/costs/dashboard.tsx";
import { getSettings } from "@/lib/catalog/settings.ts";

export const metadata: Metadata = { title: "Usage" };

export default async function UsagePage(): Promise<ReactNode> {
  return <CostDashboard own timeZone={(await getSettings()).timeZone ?? "UTC"} />;
}
