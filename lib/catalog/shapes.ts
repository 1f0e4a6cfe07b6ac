// What an admin can configure. Each shape is also the API's validation and its OpenAPI entry.

import { z } from "zod";
import { LANGUAGES } from "../knowledge/terms.ts";
import { PROVIDER_TOOLS } from "../providers/capabilities.ts";
import { PRESET_NAMES, PROVIDER_KINDS } from "../providers/presets.ts";

/** Stands for a stored secret. Sending it back keeps that secret. */
export const MASK = "********";

/** As a model's key, this means the workspace's default model. As an agent's, the built-in agent. */
export const DEFAULT_KEY = "default";

/** In place of an agent's or a model's key, this has one chosen for each message. */
export const AUTO_KEY = "auto";

/** In a list of keys, this stands for all of them. */
export const ALL = "*";

export const keyShape = z.string().regex(/^[a-z0-9_-]{1,64}$/, "Use 1 to 64 of a-z, 0-9, _ and -.");
const keys = z.array(keyShape).max(500);
const keysOrAll = z.array(z.union([z.literal(ALL), keyShape])).max(500);

const USD_HELP = "Enter an amount of dollars, such as 2.50.";
const usdShape = z.union(
  [z.number().min(0, USD_HELP).max(1e9, USD_HELP), z.string().regex(/^\d{1,9}(\.\d{1,9})?$/, USD_HELP)],
  USD_HELP,
);

export const tokensShape = z.int().min(1).max(100_000_000);
export const maxStepsShape = z.int().min(1).max(1000);
export const jsonObjectShape = z.record(z.string(), z.unknown());
export const nameShape = z.string().trim().min(1, "Enter a name.").max(100);

const TIMEOUT_HELP = "Enter a time above zero, and of at most an hour.";
const timeoutShape = z.int(TIMEOUT_HELP).min(1, TIMEOUT_HELP).max(3_600_000, TIMEOUT_HELP);
const headerValue = z
  .string()
  .max(8000)
  .regex(/^[\t\x20-\x7e]*$/, "Use printable ASCII characters on one line.");
const headersShape = z.record(z.string().regex(/^[\w!#$%&'*+.^`|~-]+$/, "This is not a header name."), headerValue);

const addressShape = z
  .url({ protocol: /^https?$/, error: "Enter a full address that starts with http:// or https://.", abort: true })
  .refine((url) => !/^\w+:\/\/[^/]*@/.test(url), "Put credentials in the key or a header, and not in the URL.");

const ociText = z.string().trim().max(300).optional();

/** The options of the kind `oci`. All but the last three are required there. */
export const ociFields = {
  ...{ tenancyId: ociText, userId: ociText, fingerprint: ociText, compartmentId: ociText, region: ociText },
  privateKey: z.string().max(20_000).optional().describe("The API signing key, in PEM."),
  passphrase: z.string().max(1000).optional(),
  apiFormat: z.enum(["COHERE", "GENERIC"]).optional().describe("Default: by the model's name."),
  endpointId: ociText.describe("A dedicated endpoint. Default: on demand."),
};

export const providerShape = z.strictObject({
  kind: z.enum(PROVIDER_KINDS),
  baseUrl: addressShape.optional(),
  apiKey: headerValue.trim().optional(),
  options: z
    .strictObject({
      preset: z.enum(PRESET_NAMES).optional(),
      headers: headersShape.optional(),
      timeoutMs: timeoutShape.optional().describe("How long the vendor may stay silent. Default 300,000."),
      ...ociFields,
    })
    .optional(),
});

const providerToolsShape = z.array(z.enum(PROVIDER_TOOLS));
const providerOptionsShape = jsonObjectShape.describe("Fields passed through into the vendor's request.");
const flag = z.boolean().optional();

const capabilitiesShape = z.strictObject({
  ...{ tools: flag, images: flag, pdf: flag, thinking: flag, temperature: flag, embeddings: flag },
  ...{ nativeSchema: flag, forcedTool: flag, jsonMode: flag, schemaWithTools: flag },
  providerTools: providerToolsShape.optional(),
});

/** How an answer with a schema is asked for. An agent and a run take the same fields. */
export const outputFields = {
  schemaMode: z.enum(["auto", "native", "json"]).optional(),
  schemaRetries: z.int().min(0).max(10).optional().describe("Corrections of an invalid answer. Default 2."),
};

export const modelShape = z.strictObject({
  provider: keyShape,
  name: z.string().trim().min(1, "Enter the vendor's id for the model.").max(300),
  price: z
    .strictObject({
      input: usdShape,
      output: usdShape,
      cacheRead: usdShape.optional(),
      cacheWrite: usdShape.optional(),
      webSearches: usdShape.optional().describe("Dollars per thousand searches."),
      codeExecutions: usdShape.optional().describe("Dollars per thousand executions."),
    })
    .optional()
    .describe("Dollars per million tokens. Overrides the catalogue."),
  contextWindow: tokensShape.optional(),
  maxOutputTokens: tokensShape.optional(),
  capabilities: capabilitiesShape.optional().describe("Overrides what is known of the model."),
  providerOptions: providerOptionsShape.optional(),
  enabled: z.boolean().optional(),
});

const schemaShape = z.strictObject({
  jsonSchema: jsonObjectShape,
  description: z.string().max(4000).optional(),
});

const toolFields = {
  description: z.string().trim().min(1, "Say what the tool does: the model decides by this.").max(10_000),
  parameters: jsonObjectShape.describe("JSON Schema for the arguments."),
  approval: z.enum(["never", "always"]).optional().describe("Default: always, except for GET and read-only tools."),
  idempotent: z.boolean().optional(),
  timeoutMs: timeoutShape.optional(),
};

const httpToolShape = z.strictObject({
  kind: z.literal("http"),
  ...toolFields,
  method: z
    .string()
    .toUpperCase()
    .pipe(z.enum(["GET", "POST", "PUT", "PATCH", "DELETE"])),
  url: z.string().trim().max(4000),
  headers: headersShape.optional(),
  queryArguments: z.array(z.string()).max(500).optional().describe("Sent in the query, whatever the method."),
  bodyArgument: z.string().min(1).optional().describe("Sent as the whole JSON body. The rest then form the query."),
  allowPrivateNetwork: z.boolean().optional(),
});

const mcpToolShape = z.strictObject({
  kind: z.literal("mcp"),
  ...toolFields,
  server: keyShape,
  name: z.string().min(1).max(300).describe("The server's name for the tool."),
  readOnly: z.boolean().optional().describe("The server says that it changes nothing."),
});

export const toolShape = z.discriminatedUnion("kind", [httpToolShape, mcpToolShape]);

/** Streamable HTTP only. A server that is a program has no shape here, so that no request can name one. */
const mcpServerShape = z.strictObject({
  url: addressShape.max(4000),
  headers: headersShape.optional(),
  allowPrivateNetwork: z.boolean().optional(),
});

const knowledgeShape = z.strictObject({
  name: nameShape,
  description: z.string().max(4000).optional().describe("Tells agents what is in it."),
  embeddingModel: keyShape.optional().describe("None: passages are found by their words alone."),
  language: z.enum(LANGUAGES).optional().describe("How words are stemmed. Default: english."),
  groups: keys.optional().describe("None: everyone."),
});

export const agentShape = z.strictObject({
  name: nameShape,
  instructions: z.string().max(200_000),
  model: keyShape,
  role: z.string().max(200).optional(),
  description: z.string().max(4000).optional(),
  examples: z.array(z.string().max(2000)).max(500).optional(),
  starters: z.array(z.string().trim().min(1).max(2000)).max(12).optional().describe("Offered in a new chat."),
  tools: keysOrAll.optional(),
  providerTools: providerToolsShape.optional(),
  providerOptions: providerOptionsShape.optional(),
  schema: keyShape.optional(),
  ...outputFields,
  knowledge: keys.optional().describe("The knowledge bases that it may search."),
  delegates: keysOrAll.optional().describe("The agents that it may hand tasks to."),
  allowedModels: keys.optional(),
  fallbackModels: keys.optional(),
  temperature: z.number().min(0).max(2).optional(),
  thinking: z.enum(["none", "low", "medium", "high"]).optional(),
  maxTokens: tokensShape.optional(),
  maxSteps: maxStepsShape.optional(),
  costLimitUsd: usdShape.optional().describe("For one run, with all its children."),
  groups: keys.optional(),
  enabled: z.boolean().optional(),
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

/** An OpenID Connect provider for single sign-on. */
export const ssoShape = z.strictObject({
  name: nameShape.describe("Shown on the sign-in button."),
  issuer: z
    .url({ protocol: /^https?$/, error: "Enter a full address that starts with https://.", abort: true })
    .refine((url) => !/[?#]|^\w+:\/\/[^/]*@/.test(url), "An issuer has no query, fragment or credentials."),
  clientId: z.string().trim().min(1, "Enter the client ID.").max(1000),
  clientSecret: z.string().trim().min(1, "Enter the client secret.").max(8000),
  clientAuth: z.enum(["client_secret_basic", "client_secret_post"]).optional().describe("Default: basic."),
  trustEmails: z.boolean().optional().describe("Accept emails that the provider does not mark as verified."),
  allowNewMembers: z.boolean().optional(),
  domains: z
    .array(z.string().toLowerCase().regex(z.regexes.hostname, "Enter domains such as example.com, without the @."))
    .max(100)
    .optional()
    .describe("The email domains from which new members may join. Empty: any."),
  enabled: z.boolean().optional(),
});

/** A name has no dot, so that it cannot stand in for `user.email` and the like. */
export const variablesShape = z.record(
  z.string().regex(/^[A-Za-z_]\w{0,63}$/, "Use letters, digits and _, starting with a letter."),
  z.union([z.string().max(20_000), z.number(), z.boolean()]),
);

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

export const settingsShape = z.strictObject({
  adminsReadMessages: z.boolean().nullish().describe("Admins may ask for the text of members' runs. Members are told."),
  hideDelegation: z.boolean().nullish().describe("Members see one assistant, and not the agents behind it."),
  timeZone: z
    .string()
    .regex(/^[A-Za-z]/)
    .refine(isTimeZone, "Use a name such as Europe/Paris.")
    .nullish()
    .describe("Unset: UTC."),
  variables: variablesShape.nullish().describe("Values for `{name}` in any agent's instructions."),
  defaultModel: keyShape.nullish().describe("Unset: the first model."),
  routingModel: keyShape.nullish().describe("Decides what the router is unsure of. Unset: routing makes no call."),
  titleModel: keyShape.nullish().describe("Unset: titles come from the first message."),
});

export const SHAPES = {
  providers: providerShape,
  models: modelShape,
  "mcp-servers": mcpServerShape,
  tools: toolShape,
  schemas: schemaShape,
  knowledge: knowledgeShape,
  agents: agentShape,
  groups: groupShape,
  sso: ssoShape,
  budgets: budgetShape,
};

export type Kind = keyof typeof SHAPES;
/** What only the config file can give. */
type Configured<K extends Kind> = K extends "mcp-servers" ? { command: string } : never;
export type Bodies = { [K in Kind]: z.infer<(typeof SHAPES)[K]> | Configured<K> };
export type HttpToolBody = z.infer<typeof httpToolShape>;
export type McpToolBody = z.infer<typeof mcpToolShape>;
export type Settings = z.infer<typeof settingsShape>;

export const KINDS = Object.keys(SHAPES) as Kind[];

export type Source = "stored" | "built-in" | "environment" | "code" | "sample";

/** An entry as the API returns it. */
export type EntryView<K extends Kind> = Bodies[K] & {
  key: string;
  version: number;
  source: Source;
  /** It comes from code, and a stored entry of the same key is not being used. */
  hidesStored?: boolean;
  /** What names this entry, in words. */
  usedBy: string[];
  hidesEnvironment?: boolean;
};
