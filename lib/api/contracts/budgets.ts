import { budgetUseShape, myBudgetShape } from "../../costs/budget-shapes.ts";
import { contract } from "../contract.ts";
import { pageOf } from "./responses.ts";

export const budgetContracts = {
  use: contract({
    method: "GET",
    path: "/api/v1/budget-use",
    summary: "See how much of every budget is spent and held",
    access: "admin",
    response: pageOf(budgetUseShape),
  }),
  mine: contract({
    method: "GET",
    path: "/api/v1/me/budgets",
    summary: "List the budgets that apply to you, the fullest first",
    access: "user",
    response: pageOf(myBudgetShape),
  }),
};
