"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { formatCost } from "../ui/format-cost.ts";
import { Loaded } from "../ui/loaded.tsx";
import { Bar, BudgetBar } from "./budget-bar.tsx";
import { useBudgetUse, useMyBudgets } from "./queries.ts";
import { myBudgetTitle, resetTime, whatIsLeft } from "./words.ts";

function Bars({ empty, children }: { empty: ReactNode; children: ReactNode[] }): ReactNode {
  if (children.length === 0) return <p className="text-muted">{empty}</p>;
  return (
    <ul aria-label="Budgets" className="grid grid-cols-1 gap-4">
      {children}
    </ul>
  );
}

function AllBars(): ReactNode {
  const empty = (
    <>
      Nothing limits spending.{" "}
      <Link href="/admin/budgets" className="text-accent underline">
        Set a budget
      </Link>
    </>
  );
  return (
    <Loaded query={useBudgetUse()}>
      {(budgets) => (
        <Bars empty={empty}>
          {budgets
            .toSorted((a, b) => b.percent - a.percent)
            .map((budget) => (
              <li key={budget.key}>
                <BudgetBar budget={budget} />
              </li>
            ))}
        </Bars>
      )}
    </Loaded>
  );
}

function MyBars(): ReactNode {
  return (
    <Loaded query={useMyBudgets()}>
      {(budgets) => (
        <Bars empty="No budget applies to you.">
          {budgets.map((budget, index) => (
            <li key={index}>
              <Bar
                title={myBudgetTitle(budget)}
                figure={whatIsLeft(budget) + (budget.limitUsd ? ` of ${formatCost(budget.limitUsd)}` : "")}
                percent={budget.percent}
                note={`${budget.scope === "user" ? "" : "Shared · "}Resets ${resetTime(budget.resetsAt)}`}
              />
            </li>
          ))}
        </Bars>
      )}
    </Loaded>
  );
}

/** A bar for every budget, which only admins may see, or for those that apply to the viewer. The fullest is first. */
export function BudgetBars({ scope }: { scope: "all" | "mine" }): ReactNode {
  return scope === "all" ? <AllBars /> : <MyBars />;
}
