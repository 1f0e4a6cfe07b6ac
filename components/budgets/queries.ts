import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Page } from "@/lib/core/page.ts";
import type { BudgetAlert, BudgetUse, MyBudget } from "@/lib/costs/budget-shapes.ts";
import { api } from "../api/client.ts";

export const budgetsKey = ["budgets"];

/** Other people spend too, so what is shown is read again now and then. */
const refetchInterval = 60_000;

function listQuery<Item>(
  name: string,
  load: () => Promise<Page<Item>>,
): { queryKey: string[]; queryFn(): Promise<Item[]>; refetchInterval: number } {
  return { queryKey: [...budgetsKey, name], queryFn: async () => (await load()).data, refetchInterval };
}

export function useBudgetUse(): UseQueryResult<BudgetUse[]> {
  return useQuery(listQuery("budget-use", () => api.get("/budget-use")));
}

export function useBudgetAlerts(enabled: boolean): UseQueryResult<BudgetAlert[]> {
  return useQuery({ ...listQuery("budget-alerts", () => api.get("/budget-alerts")), enabled });
}

export function useMyBudgets(): UseQueryResult<MyBudget[]> {
  return useQuery(listQuery("mine", () => api.get("/me/budgets")));
}
