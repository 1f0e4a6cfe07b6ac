import type { Metadata } from "next";
import type { ReactNode } from "react";
import { BudgetsPage } from "@/components/admin/budgets/budgets-page.tsx";

export const metadata: Metadata = { title: "Budgets" };

export default function Budgets(): ReactNode {
  return <BudgetsPage />;
}
