import { z } from "zod";
import { MAX_TEXTS_PER_CALL } from "../../agents/embed.ts";
import { GENERAL_ROLE, ROLES } from "../../agents/project/roles.ts";
import type { Run } from "../../core/run.ts";
import { MAX_MESSAGE_CHARACTERS } from "../../runs/plan/limits.ts";
import { decisionShape, playgroundRequestShape, runRequestShape } from "../../runs/plan/shapes.ts";
import { keyShape } from "../../schemas/field-shapes.ts";
import { contract, returns } from "./contract.ts";
import { runResponse } from "./responses.ts";

const embeddedText = z.string().min(1).max(MAX_MESSAGE_CHARACTERS);

const PROJECT_APPROVAL = [
  "A run whose input starts with `/project` waits at the call `run_project`, whose `arguments` are the plan: " +
    "`{subtasks: [{id, title, description, role, agent, dependsOn}]}`. Approve it as it is, or send your own " +
    "`arguments`. A bad plan gets a 400 with an error for each field, and the run goes on waiting.",
  `A subtask goes to the agent whose key is in \`agent\`, or else to a \`role\`: ${Object.keys(ROLES).join(", ")}. ` +
    `Any other role counts as ${GENERAL_ROLE}. A role's cost is booked to the project's own agent.`,
  "The call's `result` is `{subtasks: [{id, title, status, text}]}`. `status` is `done`, `failed`, `skipped` or " +
    "`stopped`, and `text` is the result or the reason. The planner and each attempt are child runs with the " +
    "purposes `planning` and `subtask`. An attempt's `slot` is its subtask's id and `#1` or `#2`.",
].join("\n\n");

export const runContracts = {
  create: contract({
    method: "POST",
    path: "/api/v1/runs",
    summary: "Start a run. It streams with `Accept: text/event-stream`; an `Idempotency-Key` makes a repeat safe.",
    description:
      "Without a stream, the answer comes once the run has ended or needs an approval. A run that fails is still a " +
      "200, with `status` and `error`. A run that resumes, as after an approval or a restart, finds its tools and " +
      "models as they are then. An `Idempotency-Key` that was used for another request is a 409.",
    access: "user",
    body: runRequestShape,
    response: runResponse,
    streams: true,
    returns: returns<Run>(),
  }),
  playground: contract({
    method: "POST",
    path: "/api/v1/playground-runs",
    summary: "Run an unsaved agent. It is billed like any run; its conversation is not listed, and lasts a day.",
    access: "admin",
    also: ["builder"],
    body: playgroundRequestShape,
    response: runResponse,
    streams: true,
    returns: returns<Run>(),
  }),
  get: contract({
    method: "GET",
    path: "/api/v1/runs/{id}",
    summary: "Read a run",
    access: "owner",
    response: runResponse,
    returns: returns<Run>(),
  }),
  events: contract({
    method: "GET",
    path: "/api/v1/runs/{id}/events",
    summary: "Follow a run from its start, or after `Last-Event-ID`",
    description:
      "The deltas add up to the run's `text`, in which a blank line separates steps. An answer that is sent back for " +
      "correction is a billed step, marked `discarded` and announced by `step.reset`. Closing the stream stops nothing.",
    access: "owner",
    streams: true,
  }),
  embed: contract({
    method: "POST",
    path: "/api/v1/embeddings",
    summary: "Turn texts into vectors",
    access: "user",
    body: z.strictObject({
      model: keyShape,
      input: z.union([embeddedText, z.array(embeddedText).min(1).max(MAX_TEXTS_PER_CALL)]),
    }),
    response: z.looseObject({ vectors: z.array(z.array(z.number())) }),
  }),
  cancel: contract({
    method: "POST",
    path: "/api/v1/runs/{id}/cancel",
    summary: "Stop a run and its children",
    access: "owner",
    response: runResponse,
    returns: returns<Run>(),
  }),
  decide: contract({
    method: "POST",
    path: "/api/v1/runs/{id}/approvals/{toolCallId}",
    summary: "Approve or deny a waiting tool call. The first decision stands.",
    description: PROJECT_APPROVAL,
    access: "owner",
    body: decisionShape,
    response: runResponse,
    returns: returns<Run>(),
  }),
};
