import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CostDashboard } from "@/components/costs/dashboard.tsx";
import { getSettings } from "@/lib/catalog/settings.ts";

export const metadata: Metadata = { title: "Costs" };

export default async function CostsPage(): Promise<ReactNode> {
  return <CostDashboard timeZone={(await getSettings()).timeZone ?? "UTC"} />;
}
