import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Ledger } from "@/components/costs/ledger.tsx";
import { getSettings } from "@/lib/catalog/settings.ts";

export const metadata: Metadata = { title: "Ledger" };

export default async function LedgerPage(): Promise<ReactNode> {
  return <Ledger own timeZone={(await getSettings()).timeZone ?? "UTC"} />;
}
