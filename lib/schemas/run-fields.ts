// Fields of a run that the API's contracts and the export format have in common.
import { z } from "zod";

export const runStatus = z.enum(["queued", "running", "waiting_approval", "completed", "failed", "cancelled"]);
export const finishReason = z.enum(["stop", "length", "tool_calls", "content_filter", "error"]).nullable();
export const routingMethod = z.enum(["match", "follow_up", "default", "model"]);
export const failure = z.object({ code: z.string(), message: z.string() });

export const tokenCounts = {
  inputTokens: z.int(),
  outputTokens: z.int(),
  reasoningTokens: z.int(),
  cachedTokens: z.int(),
  cacheWriteTokens: z.int(),
};
