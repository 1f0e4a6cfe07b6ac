import { decisionShape, runRequestShape } from "../../runs/shapes.ts";
import { contract } from "../contract.ts";
import { runResponse } from "./responses.ts";

export const runContracts = {
  create: contract({
    method: "POST",
    path: "/api/v1/runs",
    summary: "Start a run. It streams with `Accept: text/event-stream`; an `Idempotency-Key` makes a repeat safe.",
    access: "user",
    body: runRequestShape,
    response: runResponse,
    streams: true,
  }),
  get: contract({
    method: "GET",
    path: "/api/v1/runs/{id}",
    summary: "Read a run",
    access: "owner",
    response: runResponse,
  }),
  events: contract({
    method: "GET",
    path: "/api/v1/runs/{id}/events",
    summary: "Follow a run from its start, or after `Last-Event-ID`",
    access: "owner",
    streams: true,
  }),
  cancel: contract({
    method: "POST",
    path: "/api/v1/runs/{id}/cancel",
    summary: "Stop a run and its children",
    access: "owner",
    response: runResponse,
  }),
  decide: contract({
    method: "POST",
    path: "/api/v1/runs/{id}/approvals/{toolCallId}",
    summary: "Approve or deny a waiting tool call",
    access: "owner",
    body: decisionShape,
    response: runResponse,
  }),
};
