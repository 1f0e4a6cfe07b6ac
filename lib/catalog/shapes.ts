// What an admin can configure. Each shape is also the API's validation and its OpenAPI entry.

import { z } from "zod";
import type { AgentSettings } from "../agents/settings.ts";
import {
  jsonObjectShape,
  keyShape,
  keys,
  keysOrAll,
  maxStepsShape,
  nameShape,
  tokensShape,
  usdShape,
} from "../schemas/field-shapes.ts";
import { avatarShape } from "./avatar-shape.ts";
import { connectionShape } from "./connection-shapes.ts";
import type { Uses } from "./kinds.ts";
import { LANGUAGES } from "./languages.ts";
import { mailServerShape } from "./mail-shape.ts";
import { mcpServerShape } from "./mcp-server-shape.ts";
import { modelShape, providerOptionsShape, providerShape, providerToolsShape } from "./model-shapes.ts";
import { searchServiceShape } from "./search-shape.ts";
import { ssoShape } from "./sso-shape.ts";
import { toolShape } from "./tool-shapes.ts";

/** How an answer with a schema is asked for. An agent and a run take the same fields. */
export const outputFields = {
  schemaMode: z
    .enum(["auto", "native", "json"])
    .optional()
    .describe(
      "Default: auto. `native` is refused, before any spend, where the vendor cannot enforce the schema. `json` takes JSON mode or the prompt.",
    ),
  schemaRetries: z.int().min(0).max(10).optional().describe("Corrections of an invalid answer. Default 2."),
};

const schemaShape = z.strictObject({
  jsonSchema: jsonObjectShape,
  description: z.string().max(4000).optional(),
});

const knowledgeShape = z.strictObject({
  name: nameShape,
  description: z.string().max(4000).optional().describe("Tells agents what is in it."),
  embeddingModel: keyShape.optional().describe("None: passages are found by their words alone."),
  language: z.enum(LANGUAGES).optional().describe("How words are stemmed. Default: english."),
  groups: keys.optional().describe("None: everyone."),
});

const settingFields = {
  providerTools: providerToolsShape.optional(),
  providerOptions: providerOptionsShape.optional(),
  temperature: z.number().min(0).max(2).optional(),
  maxTokens: tokensShape.optional(),
  maxSteps: maxStepsShape.optional(),
} satisfies { [Name in keyof Required<AgentSettings>]: z.ZodType<AgentSettings[Name]> };

const MARGIN_HELP = "Enter a margin of 0 to 100 points.";

export const marginShape = z
  .number(MARGIN_HELP)
  .min(0, MARGIN_HELP)
  .max(1, MARGIN_HELP)
  .describe("The loss of pass rate that still counts as no worse: 0.1 is ten points.");

export const agentShape = z.strictObject({
  name: nameShape,
  instructions: z.string().max(200_000),
  model: keyShape,
  avatar: avatarShape.optional(),
  personal: z.boolean().optional().describe("It is told each user's name, time zone and own instructions."),
  role: z.string().max(200).optional(),
  description: z.string().max(4000).optional(),
  examples: z.array(z.string().max(2000)).max(500).optional(),
  starters: z.array(z.string().trim().min(1).max(2000)).max(12).optional().describe("Offered in a new chat."),
  tools: keysOrAll.optional(),
  ...settingFields,
  schema: keyShape.optional(),
  ...outputFields,
  knowledge: keys.optional().describe("The knowledge bases that it may search."),
  delegates: keysOrAll.optional().describe("The agents that it may hand tasks to."),
  allowedModels: keys.optional(),
  fallbackModels: keys
    .optional()
    .describe(
      "They take over in order on an outage, and the run stays with the one that did. They must be among allowedModels, if there are any.",
    ),
  thinking: z.enum(["none", "low", "medium", "high"]).optional(),
  costLimitUsd: usdShape.optional().describe("For one run, with all its children."),
  groups: keys.optional(),
  enabled: z.boolean().optional(),
  publishGate: z
    .strictObject({ testSet: keyShape, margin: marginShape })
    .optional()
    .describe("A draft is published only after a comparison on this test set has shown it to be no worse."),
});

export const budgetShape = z.strictObject({
  scope: z.enum(["org", "group", "user", "agent"]),
  subject: z
    .string()
    .min(1, "Choose whom the budget applies to.")
    .max(254)
    .optional()
    .describe("A group's or agent's key, or a user's id or email. None for `user`: each member."),
  period: z.enum(["day", "week", "month"]),
  limitUsd: usdShape,
});

const groupShape = z.strictObject({ name: nameShape, description: z.string().max(1000).optional() });

export const SHAPES = {
  providers: providerShape,
  models: modelShape,
  "mcp-servers": mcpServerShape,
  connections: connectionShape,
  tools: toolShape,
  "search-services": searchServiceShape,
  schemas: schemaShape,
  knowledge: knowledgeShape,
  agents: agentShape,
  groups: groupShape,
  sso: ssoShape,
  "mail-servers": mailServerShape,
  budgets: budgetShape,
};

export type Kind = keyof typeof SHAPES;
/** What only the config file can give. */
type Configured<K extends Kind> = K extends "mcp-servers" ? { command: string } : never;
export type Bodies = { [K in Kind]: z.infer<(typeof SHAPES)[K]> | Configured<K> };

export const KINDS = Object.keys(SHAPES) as Kind[];

/** An entry, or a setting, that names another entry. */
export const dependantShape = z.object({ kind: z.enum([...KINDS, "settings"]), key: z.string() });

export type Dependant = z.infer<typeof dependantShape>;

export type Source = "stored" | "built-in" | "environment" | "code" | "sample";

/** An entry as the API returns it. */
export type EntryView<K extends Kind> = Bodies[K] &
  Uses & {
    key: string;
    version: number;
    source: Source;
    /** It comes from code, and a stored entry of the same key is not being used. */
    hidesStored?: boolean;

    hidesEnvironment?: boolean;
    /** What it names that does not exist, which is allowed and may be a typo. */
    warnings?: string[];
  };
