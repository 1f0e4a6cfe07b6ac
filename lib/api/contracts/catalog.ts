import { z } from "zod";
import type { NarrowRole } from "../../access/roles.ts";
import { BUILDER_KINDS } from "../../catalog/builder-access.ts";
import type { DiscoveredModel } from "../../catalog/discover-models.ts";
import type { KnownFacts } from "../../catalog/known-facts.ts";
import { providerShape } from "../../catalog/model-shapes.ts";
import { settingsShape } from "../../catalog/settings-shapes.ts";
import type { Bodies, EntryView } from "../../catalog/shapes.ts";
import { dependantShape, KINDS, type Kind, SHAPES } from "../../catalog/shapes.ts";
import type { Page } from "../../core/page.ts";
import type { BaseView } from "../../knowledge/documents.ts";
import { countsShape } from "../../knowledge/shapes.ts";
import { keyShape } from "../../schemas/field-shapes.ts";
import type { Method, Returns } from "./contract.ts";
import { contract, returns } from "./contract.ts";
import { pageOf } from "./responses.ts";

/** What reading an entry adds to it. A PUT accepts them, so that an entry can be read, changed and sent back. */
const ENTRY_FIELDS = {
  key: z.string().optional(),
  source: z.string().optional(),
  usedBy: z.array(z.unknown()).optional(),
  dependants: z
    .array(dependantShape)
    .optional()
    .describe("What `usedBy` says, as data. A setting's kind is `settings`."),
  hidesEnvironment: z.boolean().optional().describe("Deleting it brings back the environment's entry of this key."),
  warnings: z.array(z.string()).optional().describe("The groups and delegates that it names and that do not exist."),
  version: z
    .int()
    .min(0)
    .optional()
    .describe("If given, the save is refused unless this is the current version (0: new)."),
};

const [httpTool, mcpTool] = SHAPES.tools.options;
const toolEntryShape = z.discriminatedUnion("kind", [httpTool.extend(ENTRY_FIELDS), mcpTool.extend(ENTRY_FIELDS)]);

type OfEntry<K extends Kind, M extends Method> = {
  method: M;
  path: `/api/v1/${K}/{key}`;
  access: "admin";
  also?: readonly NarrowRole[];
  summary: string;
  description?: string;
};

/** What a PUT takes: an entry's body, with or without what reading adds. */
export type EntryInput<K extends Kind> = Bodies[K] &
  z.infer<z.ZodObject<typeof ENTRY_FIELDS>> & { documents?: unknown };

export interface EntryContracts<K extends Kind, Read = EntryView<K>> {
  list: {
    method: "GET";
    path: `/api/v1/${K}`;
    access: "admin";
    also?: readonly NarrowRole[];
    summary: string;
    response: z.ZodType;
    returns: Returns<Page<Read>>;
  };
  get: OfEntry<K, "GET"> & { response: z.ZodType; returns: Returns<Read> };
  put: OfEntry<K, "PUT"> & {
    body: z.ZodType<EntryInput<K>, EntryInput<K>>;
    response: z.ZodType;
    returns: Returns<EntryView<K>>;
  };
  remove: OfEntry<K, "DELETE">;
}

/** Who else may read a kind that they cannot change, because their own pages name its entries. */
const READERS: Partial<Record<Kind, NarrowRole[]>> = {
  models: ["builder"],
  groups: ["builder", "finance"],
  budgets: ["finance"],
};

function contractsFor(kind: Kind): EntryContracts<Kind> {
  const added =
    kind === "knowledge"
      ? { ...ENTRY_FIELDS, documents: countsShape.optional(), outdatedDocuments: z.int().optional() }
      : ENTRY_FIELDS;
  const shape = kind === "tools" ? toolEntryShape : (SHAPES[kind] as z.ZodObject).safeExtend(added);
  const entry = shape as z.ZodType<EntryInput<Kind>, EntryInput<Kind>>;
  const writers: NarrowRole[] | undefined = BUILDER_KINDS.includes(kind) ? ["builder"] : undefined;
  const readers = writers ?? READERS[kind];
  const one = { path: `/api/v1/${kind}/{key}`, access: "admin", also: writers } as const;
  return {
    list: {
      method: "GET",
      path: `/api/v1/${kind}`,
      access: "admin",
      also: readers,
      summary: `List the ${kind}`,
      response: pageOf(entry),
      returns: returns(),
    },
    get: {
      ...one,
      method: "GET",
      also: readers,
      summary: `Read one of the ${kind}. Secrets are masked.`,
      response: entry,
      returns: returns(),
    },
    put: {
      ...one,
      method: "PUT",
      summary: `Create or replace one of the ${kind}`,
      description:
        "Secrets are stored encrypted. Sending `********` keeps one, unless the entry's address has changed.",
      body: entry,
      response: entry,
      returns: returns(),
    },
    remove: { ...one, method: "DELETE", summary: `Delete one of the ${kind}, unless it is in use` },
  };
}

export const entryContracts = Object.fromEntries(KINDS.map((kind) => [kind, contractsFor(kind)])) as {
  // A knowledge base is read with the counts of its documents.
  [K in Kind]: EntryContracts<K, K extends "knowledge" ? BaseView : EntryView<K>>;
};

const settings = { path: "/api/v1/settings", access: "admin", response: settingsShape } as const;

export const catalogContracts = {
  getSettings: contract({
    ...settings,
    method: "GET",
    also: ["builder", "finance"],
    summary: "Read the workspace's settings",
  }),
  updateSettings: contract({ ...settings, method: "PATCH", summary: "Change the settings given", body: settingsShape }),
  listModelFacts: contract({
    method: "GET",
    path: "/api/v1/model-facts",
    summary: "List each model's price, context window and capabilities as they are without overrides",
    access: "admin",
    also: ["builder"],
    returns: returns<Page<KnownFacts>>(),
  }),
  refreshProvider: contract({
    method: "POST",
    path: "/api/v1/providers/{key}/refresh",
    summary: "Ask a provider again what it says of its models, as happens daily",
    access: "admin",
    response: z.object({ models: z.number().describe("How many it lists.") }),
  }),
  testProvider: contract({
    method: "POST",
    path: "/api/v1/provider-tests",
    summary: "Test a provider, saved or not, and list its models. `key` names the entry that masked secrets come from.",
    access: "admin",
    body: z.strictObject({ provider: providerShape, key: keyShape.optional() }),
    returns: returns<Page<DiscoveredModel>>(),
  }),
};
