import { z } from "zod";
import type { Page } from "../../core/page.ts";
import type { Trace, TraceSummary } from "../../traces/shapes.ts";
import { ratingShape, traceQueryShape } from "../../traces/shapes.ts";
import { contract, returns } from "./contract.ts";
import { pageOf } from "./responses.ts";

const summary = z.looseObject({
  id: z.string(),
  purpose: z.string(),
  agent: z.string().nullable(),
  model: z.string(),
  status: z.string().nullable(),
  rating: ratingShape.shape.value.nullable(),
  tokens: z.int(),
  costUsd: z.string().nullable(),
  deleted: z.boolean(),
  createdAt: z.string(),
});

const trace = summary.extend({
  text: z.enum(["shown", "on_request", "private"]),
  root: z.looseObject({ id: z.string(), kind: z.string(), children: z.array(z.looseObject({})) }),
});

const rating = { path: "/api/v1/runs/{id}/rating", access: "owner" } as const;

export const traceContracts = {
  list: contract({
    method: "GET",
    path: "/api/v1/traces",
    summary: "List top runs: your own, or as an admin everyone's. Days are in the workspace's time zone.",
    access: "user",
    query: traceQueryShape,
    response: pageOf(summary),
    returns: returns<Page<TraceSummary>>(),
  }),
  get: contract({
    method: "GET",
    path: "/api/v1/traces/{id}",
    summary: "Read the spans of a run's whole tree. An admin gets anyone's, without the text.",
    access: "owner",
    response: trace,
    returns: returns<Trace>(),
  }),
  read: contract({
    method: "POST",
    path: "/api/v1/traces/{id}/readings",
    summary: "Read a member's trace with its text, if the workspace allows that. Each reading is audited.",
    access: "admin",
    response: trace,
    returns: returns<Trace>(),
  }),
  rate: contract({ ...rating, method: "PUT", summary: "Rate an answer", body: ratingShape, response: ratingShape }),
  unrate: contract({ ...rating, method: "DELETE", summary: "Take a rating back" }),
};
