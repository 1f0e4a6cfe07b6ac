import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Page } from "@/lib/core/page.ts";
import type { BudgetAlert, BudgetUse, MyBudget } from "@/lib/costs/budget-shapes.ts";
import { api } from "../api.ts";

export const budgetsKey = ["budgets"];

/** Other people spend too, so what is shown is read again now and then. */
const refetchInterval = 60_000;

function listQuery<Item>(path: string): { queryKey: string[]; queryFn(): Promise<Item[]>; refetchInterval: number } {
  return {
    queryKey: [...budgetsKey, path],
    queryFn: async () => (await api.get<Page<Item>>(path)).data,
    refetchInterval,
  };
}

export function useBudgetUse(): UseQueryResult<BudgetUse[]> {
  return useQuery(listQuery<BudgetUse>("/budget-use"));
}

export function useBudgetAlerts(enabled: boolean): UseQueryResult<BudgetAlert[]> {
  return useQuery({ ...listQuery<BudgetAlert>("/budget-alerts"), enabled });
}

export function useMyBudgets(): UseQueryResult<MyBudget[]> {
  return useQuery(listQuery<MyBudget>("/me/budgets"));
}
