"use client";

import { useMutation, useQueryClient } from "@tanstack/react-query";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { api } from "../api/client.ts";
import { useOverview } from "../data/overview.tsx";
import { Button } from "../ui/button.tsx";
import { formatCost } from "../ui/format-cost.ts";
import { LinkButton } from "../ui/link-button.tsx";
import { Notice } from "../ui/notice.tsx";
import { toast } from "../ui/toast.tsx";
import { budgetsKey, useBudgetAlerts } from "./queries.ts";
import { budgetTitle } from "./words.ts";

const BUDGETS_PAGE = "/admin/budgets";

/** For admins: the most pressing alert, and how many wait behind it. */
export function BudgetAlerts({ className }: { className?: string }): ReactNode {
  const client = useQueryClient();
  const pathname = usePathname();
  const [alert, ...others] = useBudgetAlerts(useOverview().user.role === "admin").data ?? [];
  const dismiss = useMutation({
    mutationFn: (ids: string[]) =>
      Promise.all(ids.map((id) => api.post("/budget-alerts/{id}/dismiss", { params: { id } }))),
    onError: (error) => toast(error.message),
    onSettled: () => client.invalidateQueries({ queryKey: budgetsKey }),
  });
  if (!alert) return null;

  const isUsedUp = alert.threshold === 100;
  const actions = (
    <>
      {pathname !== BUDGETS_PAGE && (
        <LinkButton href={BUDGETS_PAGE} size="sm">
          Budgets
        </LinkButton>
      )}
      <Button size="sm" onClick={() => dismiss.mutate([alert.id])}>
        Dismiss
      </Button>
      {others.length > 0 && (
        <Button size="sm" onClick={() => dismiss.mutate([alert, ...others].map(({ id }) => id))}>
          Dismiss all {others.length + 1}
        </Button>
      )}
    </>
  );
  return (
    <section aria-label="Budget alerts" className={className}>
      <Notice tone={isUsedUp ? "danger" : "warning"} action={actions}>
        {budgetTitle(alert)} of {formatCost(alert.limitUsd)}{" "}
        {isUsedUp ? "is used up" : `has reached ${alert.threshold}%`}.
      </Notice>
    </section>
  );
}
