import {
  dashboardQuery,
  dashboardShape,
  ledgerQuery,
  ledgerRowShape,
  usageQuery,
  usageShape,
} from "../../costs/reports/shapes.ts";
import { contract } from "./contract.ts";
import { pageOf, pageQuery } from "./responses.ts";

export const usageContracts = {
  usage: contract({
    method: "GET",
    path: "/api/v1/usage",
    summary: "Sum spend, tokens and runs. A member sees only their own, here and in the ledger.",
    access: "user",
    query: usageQuery,
    response: usageShape,
  }),
  usageCsv: contract({
    method: "GET",
    path: "/api/v1/usage.csv",
    summary: "Download the same sums",
    access: "user",
    query: usageQuery,
    downloads: ["text/csv"],
  }),
  dashboard: contract({
    method: "GET",
    path: "/api/v1/dashboard",
    summary: "Get the cost dashboard's figures for a range of days, and for the range before it",
    access: "user",
    query: dashboardQuery,
    response: dashboardShape,
  }),
  ledger: contract({
    method: "GET",
    path: "/api/v1/ledger",
    summary: "List paid calls, newest first",
    access: "user",
    query: ledgerQuery.safeExtend(pageQuery.shape),
    response: pageOf(ledgerRowShape),
  }),
  ledgerCsv: contract({
    method: "GET",
    path: "/api/v1/ledger.csv",
    summary: "Download paid calls",
    access: "user",
    query: ledgerQuery,
    downloads: ["text/csv"],
  }),
};
