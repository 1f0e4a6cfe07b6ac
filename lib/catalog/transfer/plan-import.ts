import { changedFields } from "../../access/audit.ts";
import { invalid, isSwitchboardError } from "../../core/errors.ts";
import type { JsonObject } from "../../core/json.ts";
import { DEFAULT_KEY } from "../../core/keys.ts";
import { runtime } from "../../db/runtime.ts";
import { zodIssues } from "../../schemas/validate.ts";
import { type Catalog, entriesOf } from "../catalog.ts";
import { checkEntry } from "../check-entry.ts";
import { sealSecrets } from "../entry-secrets.ts";
import { nounOf } from "../kinds.ts";
import { exists, referencesOf } from "../references.ts";
import { KINDS, SHAPES } from "../shapes.ts";
import { accessWarnings } from "./access-warnings.ts";
import { fillSecrets } from "./import-secrets.ts";
import type { Bundle, ImportPreview, ImportRequest, Item } from "./shapes.ts";

export interface ImportPlan {
  preview: ImportPreview;
  /** In the order to save them. */
  saves: Item[];
  newVariables: Bundle["variables"];
}

/** Each item after those that it names. */
function inSavingOrder(items: Item[]): Item[] {
  const waiting = new Map(items.map((item) => [`${item.kind}.${item.key}`, item]));
  const take = ({ kind, key }: Pick<Item, "kind" | "key">): Item[] => {
    const item = waiting.get(`${kind}.${key}`);
    waiting.delete(`${kind}.${key}`);
    return item ? [...referencesOf(kind, item.body).flatMap(take), item] : [];
  };
  return items.flatMap(take);
}

function replaceModels(item: Item, replace: (key: string) => string): Item {
  const body: JsonObject = { ...item.body };
  const references = referencesOf(item.kind, item.body).filter(({ kind }) => kind === "models");
  for (const field of new Set(references.map((reference) => reference.field))) {
    const keys = body[field] as string | string[];
    body[field] = Array.isArray(keys) ? [...new Set(keys.map(replace))] : replace(keys);
  }
  return { ...item, body: body as Item["body"] };
}

function missingModels(catalog: Catalog, items: Item[]): string[] {
  const missing = items
    .flatMap(({ kind, body }) => referencesOf(kind, body))
    .filter(({ kind }) => kind === "models")
    .filter((model) => !exists(catalog, model) || catalog.models.get(model.key)?.body.enabled === false);
  return [...new Set(missing.map(({ key }) => key))];
}

function problemsOf(trial: Catalog, { kind, key, body, problem }: Item): string[] {
  const name = `The ${nounOf(kind)} "${key}"`;
  if (entriesOf(trial, kind).get(key)?.source === "code")
    return [`${name} comes from the config file, and is changed there.`];
  if (entriesOf(trial, kind).get(key)?.source === "sample")
    return [`${name} belongs to the sample workspace. Remove that first.`];
  try {
    // Entered secrets have not been through the shape yet.
    const { error } = SHAPES[kind].safeParse(body);
    if (error) throw invalid(zodIssues(error));
    checkEntry(trial, kind, key, body);
    return problem ? [`${name}: ${problem}`] : [];
  } catch (error) {
    if (!isSwitchboardError(error)) throw error;
    return [`${name}: ${error.message}`];
  }
}

/** What importing would do. It changes nothing. */
export function planImport(catalog: Catalog, bundle: Bundle, request: ImportRequest): ImportPlan {
  const missing = missingModels(catalog, bundle.items);
  const chosen = new Map(Object.entries(request.models ?? {}));
  const preview: ImportPreview = {
    revision: catalog.revision,
    missingModels: missing,
    entries: [],
    secrets: [],
    warnings: [],
    problems: [],
  };
  const trial = { ...catalog, ...Object.fromEntries(KINDS.map((kind) => [kind, new Map(entriesOf(catalog, kind))])) };
  const saves: Item[] = [];

  for (const original of inSavingOrder(bundle.items)) {
    const mapped = replaceModels(original, (model) => chosen.get(model) ?? model);
    const { item, needed } = fillSecrets(catalog, mapped, request.secrets ?? {});
    const { kind, key } = item;
    const current = entriesOf(catalog, kind).get(key);
    const entry = { kind, key, noun: nounOf(kind) };
    const same = current && changedFields(current.body, item.body).length === 0;
    // A group is its members, which the file knows nothing of.
    if (same || (current && kind === "groups")) {
      preview.entries.push({ ...entry, status: same ? "same" : "kept" });
      continue;
    }
    const sealed = sealSecrets(kind, item.body, current, runtime().secret);
    preview.entries.push({ ...entry, status: current ? "changed" : "new", before: current?.body, after: sealed.body });
    preview.secrets.push(...needed);
    preview.warnings.push(...accessWarnings(catalog, item));
    // A model that has yet to be chosen is reported once, in `missingModels`.
    const checkable = replaceModels(item, (model) => (missing.includes(model) ? DEFAULT_KEY : model));
    preview.problems.push(...problemsOf(trial, checkable));
    entriesOf(trial, kind).set(key, { key, ...sealed, version: 0, source: "stored" });
    saves.push(item);
  }

  // Other agents may rely on the workspace's own values, so those are never replaced.
  const own = new Map(Object.entries(catalog.settings.variables ?? {}));
  const variables = Object.entries(bundle.variables);
  for (const [key, value] of variables) {
    const entry = { kind: "variables", noun: "variable", key };
    if (own.has(key)) preview.entries.push({ ...entry, status: own.get(key) === value ? "same" : "kept" });
    else preview.entries.push({ ...entry, status: "new", after: { value } });
  }
  return { preview, saves, newVariables: Object.fromEntries(variables.filter(([key]) => !own.has(key))) };
}
