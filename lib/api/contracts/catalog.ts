import { z } from "zod";
import { keyShape } from "../../catalog/field-shapes.ts";
import { providerShape } from "../../catalog/model-shapes.ts";
import { settingsShape } from "../../catalog/settings-shapes.ts";
import { KINDS, type Kind, SHAPES } from "../../catalog/shapes.ts";
import { countsShape } from "../../knowledge/shapes.ts";
import { type Contract, contract } from "../contract.ts";
import { pageOf } from "./responses.ts";

/** What reading an entry adds to it. A PUT accepts them, so that an entry can be read, changed and sent back. */
const ENTRY_FIELDS = {
  key: z.string().optional(),
  source: z.string().optional(),
  usedBy: z.array(z.unknown()).optional(),
  hidesEnvironment: z.boolean().optional().describe("Deleting it brings back the environment's entry of this key."),
  version: z
    .int()
    .min(0)
    .optional()
    .describe("If given, the save is refused unless this is the current version (0: new)."),
};

const [httpTool, mcpTool] = SHAPES.tools.options;
const toolEntryShape = z.discriminatedUnion("kind", [httpTool.extend(ENTRY_FIELDS), mcpTool.extend(ENTRY_FIELDS)]);

type OfEntry = Contract & { path: `${string}/{key}`; access: "admin" };

export interface EntryContracts {
  list: Contract & { access: "admin" };
  get: OfEntry;
  put: OfEntry & {
    body: z.ZodType<{
      key?: string;
      source?: string;
      usedBy?: unknown[];
      hidesEnvironment?: boolean;
      documents?: unknown;
      version?: number;
    }>;
  };
  remove: OfEntry;
}

function contractsFor(kind: Kind): EntryContracts {
  const added = kind === "knowledge" ? { ...ENTRY_FIELDS, documents: countsShape.optional() } : ENTRY_FIELDS;
  const shape = kind === "tools" ? toolEntryShape : (SHAPES[kind] as z.ZodObject).safeExtend(added);
  const entry = shape as EntryContracts["put"]["body"];
  const one = { path: `/api/v1/${kind}/{key}`, access: "admin" } as const;
  return {
    list: {
      method: "GET",
      path: `/api/v1/${kind}`,
      access: "admin",
      summary: `List the ${kind}`,
      response: pageOf(entry),
    },
    get: { ...one, method: "GET", summary: `Read one of the ${kind}. Secrets are masked.`, response: entry },
    put: { ...one, method: "PUT", summary: `Create or replace one of the ${kind}`, body: entry, response: entry },
    remove: { ...one, method: "DELETE", summary: `Delete one of the ${kind}, unless it is in use` },
  };
}

export const entryContracts = Object.fromEntries(KINDS.map((kind) => [kind, contractsFor(kind)])) as Record<
  Kind,
  EntryContracts
>;

const settings = { path: "/api/v1/settings", access: "admin", response: settingsShape } as const;

export const catalogContracts = {
  getSettings: contract({ ...settings, method: "GET", summary: "Read the workspace's settings" }),
  updateSettings: contract({ ...settings, method: "PATCH", summary: "Change the settings given", body: settingsShape }),
  listModelFacts: contract({
    method: "GET",
    path: "/api/v1/model-facts",
    summary: "List each model's price, context window and capabilities as they are without overrides",
    access: "admin",
  }),
  testProvider: contract({
    method: "POST",
    path: "/api/v1/provider-tests",
    summary: "Test a provider, saved or not, and list its models. `key` names the entry that masked secrets come from.",
    access: "admin",
    body: z.strictObject({ provider: providerShape, key: keyShape.optional() }),
  }),
};
