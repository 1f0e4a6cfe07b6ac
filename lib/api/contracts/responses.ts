import { z } from "zod";
import type { Page } from "../../core/page.ts";
import type { Run, Step } from "../../core/run.ts";
import {
  failure,
  fileInfoShape,
  finishReason,
  noticeShape,
  routingMethod,
  runStatus,
  stepShape,
  tokenCounts,
  toolCallShape,
} from "../../schemas/run-fields.ts";

export function pageOf<Item extends z.ZodType>(item: Item): z.ZodType<Page<z.output<Item>>> {
  return z.object({ data: z.array(item), nextCursor: z.string().nullable() });
}

export const pageQuery = z.object({
  cursor: z.string().optional(),
  limit: z.coerce.number().int().min(1).max(1000).default(50),
});

const usage = z.object(tokenCounts);
const costUsd = z.string().nullable().describe("US dollars. Null when a model's price is unknown.");

const step = stepShape.extend({
  toolCalls: z.array(
    toolCallShape.extend({ awaitingApproval: z.boolean().optional(), awaitingConnection: z.string().optional() }),
  ),
  providerToolCalls: z.array(z.looseObject({ id: z.string(), name: z.string() })),
  annotations: z.array(z.looseObject({ type: z.string() })),
  costUsd,
  startedAt: z.string(),
  finishedAt: z.string(),
}) satisfies z.ZodType<Step>;

export const routingResponse = z.object({
  method: routingMethod,
  reason: z.string(),
  pending: z.boolean().optional().describe("The routing model is still being asked."),
});

export const runResponse = z.object({
  id: z.string(),
  conversationId: z.string(),
  messageId: z.string().nullable(),
  agent: z.string().nullable(),
  agentName: z.string().nullable(),
  model: z.string(),
  modelReason: z.string().nullable(),
  routing: routingResponse.nullable(),
  demo: z.boolean(),
  purpose: z.string(),
  slot: z.string().nullable(),
  task: z.string().nullable(),
  parentRunId: z.string().nullable(),
  children: z.array(z.string()),
  status: runStatus,
  text: z.string().describe("The texts of all steps, joined."),
  finalText: z.string().describe("The last step's text."),
  reasoning: z.string(),
  notices: z.array(noticeShape).describe("What its user should know, such as that a file was read in part."),
  files: z.array(fileInfoShape).describe("What its tools made. Download each from `GET /files/{id}`."),
  hasSchema: z.boolean(),
  structured: z
    .unknown()
    .describe(
      'The answer once it has passed the schema, or else null. `text` is what the model wrote, which may wrap a value that is no object in `{"value": …}`, or have null for an absent field.',
    ),
  finishReason,
  usage,
  costUsd,
  steps: z.array(step),
  error: failure.nullable(),
  queue: z.object({ name: z.string(), runAt: z.string(), attempt: z.int(), tries: z.int() }).optional(),
  metadata: z.record(z.string(), z.unknown()),
  createdAt: z.string(),
  finishedAt: z.string().nullable(),
}) satisfies z.ZodType<Run>;

export const errorBody = z.object({ error: failure.extend({ details: z.unknown().optional() }) });
