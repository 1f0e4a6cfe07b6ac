// Fields of a run that the API's contracts and the export format have in common.
import { z } from "zod";

export const runStatus = z.enum(["queued", "running", "waiting_approval", "completed", "failed", "cancelled"]);
export const finishReason = z.enum(["stop", "length", "tool_calls", "content_filter", "error"]).nullable();
export const routingMethod = z.enum(["match", "follow_up", "default", "model"]);
export const failure = z.object({ code: z.string(), message: z.string() });

export const noticeShape = z.object({
  code: z.string().describe("Such as partial_read, ocr, encoding_guessed, context_truncated or tools_unavailable."),
  message: z.string(),
});

export const fileInfoShape = z.object({ id: z.string(), name: z.string(), mediaType: z.string(), size: z.int() });

export const tokenCounts = {
  inputTokens: z.int(),
  outputTokens: z.int(),
  reasoningTokens: z.int(),
  cachedTokens: z.int(),
  cacheWriteTokens: z.int(),
};

export const toolCallShape = z.object({
  id: z.string(),
  name: z.string(),
  arguments: z.unknown(),
  result: z.unknown().optional(),
  error: z.string().optional(),
  decision: z
    .enum(["denied", "declined"])
    .optional()
    .describe("A person denied the call, or declined to connect the account that it needs."),
  files: z.array(fileInfoShape).optional(),
});

/** What the API and a chat export both say of a step. The export, which is read back, narrows some of it. */
export const stepShape = z.object({
  model: z.string(),
  text: z.string(),
  reasoning: z.string(),
  finishReason,
  usage: z.object(tokenCounts),
  estimated: z.boolean(),
  notices: z.array(noticeShape).optional(),
  discarded: z.string().optional().describe("Why this billed attempt was thrown away and made again."),
  fallbackFrom: z.object({ model: z.string(), reason: z.string() }).optional(),
  scripted: z.boolean().optional().describe("A project's own move: no model was called."),
});
