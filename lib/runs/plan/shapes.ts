import { z } from "zod";
import { variablesShape } from "../../catalog/settings-shapes.ts";
import { agentShape, outputFields } from "../../catalog/shapes.ts";
import { MAX_ATTACHMENTS } from "../../files/limits.ts";
import { queueOptionsShape } from "../../jobs/shapes.ts";
import { jsonObjectShape, keyShape, maxStepsShape, tokensShape } from "../../schemas/field-shapes.ts";
import type { Caller, RunSpec } from "../store/spec.ts";
import { MAX_MESSAGE_CHARACTERS } from "./limits.ts";

const runFields = z.strictObject({
  input: z
    .string()
    .max(MAX_MESSAGE_CHARACTERS)
    .optional()
    .describe("Leave it out to answer the user's message in parentMessageId again."),
  attachments: z
    .array(z.string().max(100))
    .max(MAX_ATTACHMENTS, `A message takes ${MAX_ATTACHMENTS} files at most.`)
    .optional()
    .describe(
      "The ids of files that you uploaded. With any, input may be empty. A file that the model cannot read is a 400 `unsupported_input`, and nothing is stored.",
    ),
  agent: keyShape
    .optional()
    .describe("A key, or `auto` for the router. Default: as the conversation's last turn, or else the default agent."),
  model: keyShape
    .optional()
    .describe("Alone, a call with no agent. With an agent, replaces its model, within its allowedModels."),
  conversationId: z
    .string()
    .max(100)
    .optional()
    .describe(
      "Default: a new one. The message waits for an answer that is still being written, and stops one that waits for an approval.",
    ),
  folderId: z
    .string()
    .max(100)
    .optional()
    .describe("Puts the conversation in this folder, whose instructions and files it then gets."),
  parentMessageId: z
    .string()
    .max(100)
    .nullish()
    .describe("Default: the end of the branch shown. Null: a new first message."),
  thinking: agentShape.shape.thinking.describe("How hard the model thinks, if it can. Default: as the agent says."),
  webSearch: z
    .boolean()
    .optional()
    .describe("True asks an agent that may search the web to do so. False keeps it and its delegates off the web."),
  temporary: z
    .boolean()
    .optional()
    .describe("Starts a chat that is in no list, search, memory, export or backup, and is erased within a day."),
  oneTurn: z.boolean().optional().describe("Later turns carry on with the agent and model from before this one."),
  schema: z
    .union([keyShape, jsonObjectShape], "Give a schema's key, or a JSON Schema.")
    .optional()
    .describe("A stored schema's key, or a JSON Schema. It replaces the agent's."),
  ...outputFields,
  variables: variablesShape.optional().describe("Values for `{name}` in the agent's instructions."),
  metadata: jsonObjectShape.optional().describe("Stored with the run, and passed to its tools."),
  maxTokens: tokensShape.optional().describe("Can lower the agent's limit, but not raise it."),
  maxSteps: maxStepsShape
    .optional()
    .describe(
      "Can lower the agent's limit, but not raise it. Default 20. At the limit the run fails with `max_steps`, and the last step's tools do not run.",
    ),
  queue: queueOptionsShape.optional().describe("Runs it in the background. The answer is a 202 with the run."),
  maxRetries: z
    .int()
    .min(0)
    .max(10)
    .optional()
    .describe(
      "Retries of a failed vendor call. Default 2. A vendor that asks for a wait of over 60 seconds is not retried.",
    ),
});

export const runRequestShape = runFields.refine(
  ({ input, attachments = [] }) => input === undefined || /\S/.test(input) || attachments.length > 0,
  { path: ["input"], error: "Enter a message." },
);

export const decisionShape = z.strictObject({
  approved: z.boolean(),
  reason: z.string().max(2000).optional(),
  arguments: jsonObjectShape.optional().describe("Only when approving a project's plan: the plan as you edited it."),
});

export const playgroundRequestShape = runRequestShape.safeExtend({
  draft: agentShape.describe(
    "Runs in place of a saved agent. `agent`, if given, is the key that its cost is booked to.",
  ),
});

export type RunRequest = z.infer<typeof runRequestShape> & {
  draft?: z.infer<typeof agentShape>;
  caller?: Caller;
  /** It comes with an API key or from a script, and not from a person at the chat. */
  byProgram?: boolean;
  /** For a new conversation, in place of one made from its message. */
  title?: string;
  /** From a script, in place of what an agent would give. */
  spec?: Partial<RunSpec>;
};
