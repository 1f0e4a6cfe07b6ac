import { z } from "zod";
import { keyShape } from "../schemas/field-shapes.ts";

const YEAR_SECONDS = 366 * 24 * 3600;

/** The config file gives their defaults, and a request its own. */
export const queueDefaultsShape = z.strictObject({
  name: keyShape.optional().describe("Which workers may take it. Default: default."),
  tries: z.int().min(1).max(25).optional().describe("After an outage or a timeout. Default 3."),
  backoffSeconds: z
    .number()
    .min(0)
    .max(86_400)
    .optional()
    .describe("Before the second try, then doubled up to a day. Default 30."),
  timeoutSeconds: z
    .number()
    .positive()
    .max(86_400)
    .optional()
    .describe("For each try. Default 1800. If the last times out, the run fails with `timeout` and keeps its text."),
});

export const webhookShape = z.strictObject({
  url: z.url({ protocol: /^https?$/, error: "Enter a full address that starts with http:// or https://." }).max(2000),
  secret: z.string().min(16, "Use at least 16 characters.").max(500),
});

export const queueOptionsShape = queueDefaultsShape.extend({
  delaySeconds: z
    .number()
    .min(0)
    .max(YEAR_SECONDS)
    .optional()
    .describe(
      "Access is checked again when the run starts. If its agent has been closed since, it fails with `forbidden`.",
    ),
  webhook: webhookShape.optional().describe("Gets the run when it ends. Only an admin's may be a private address."),
});

export type QueueOptions = z.infer<typeof queueOptionsShape>;
