import { isJsonObject, type JsonObject } from "../../core/json.ts";
import type { ToolSpec } from "../provider.ts";
import { best, overlap, partsOf, RECORD_ID, wordsOf } from "./match.ts";

export interface DemoCall {
  name: string;
  arguments: JsonObject;
}

const READING_VERBS = ["find", "get", "list", "search", "read", "show", "look", "lookup"];
const FREE_TEXT = ["query", "search", "question"];
/** Being given a record's number outweighs any likeness of words. */
const ID_WEIGHT = 100;

/** The numbers in `part` that start as the example in the parameter's description does. */
function idsFor(parameter: unknown, part: string): string[] {
  const example = isJsonObject(parameter) ? String(parameter.description).match(RECORD_ID)?.[0] : undefined;
  const prefix = example?.replace(/\d+$/, "").toUpperCase();
  const ids = (part.match(RECORD_ID) ?? []).map((id) => id.toUpperCase());
  return prefix ? ids.filter((id) => id.startsWith(prefix)) : [];
}

/** What `part` would have this tool do, and how well that fits. It fills in one argument at most. */
function fit({ name, description, parameters }: ToolSpec, part: string): { calls: JsonObject[]; score: number } {
  const [verb = ""] = wordsOf(name);
  const isNamed = wordsOf(part).includes(verb);
  const [field, ...more] = Array.isArray(parameters.required) ? parameters.required.map(String) : [];
  // A tool that may change something is called only when its own verb was asked for.
  if (more.length > 0 || !(isNamed || READING_VERBS.includes(verb))) return { calls: [], score: 0 };
  const score = overlap(part, `${name} ${description}`) + Number(isNamed);
  if (field === undefined) return { calls: [{}], score };
  if (FREE_TEXT.includes(field)) return { calls: [{ [field]: part }], score };
  const ids = idsFor(isJsonObject(parameters.properties) && parameters.properties[field], part);
  return { calls: ids.map((id) => ({ [field]: id })), score: ids.length > 0 ? score + ID_WEIGHT : 0 };
}

/** For each part of the request, the tool that fits it best. */
export function chooseTools(request: string, tools: readonly ToolSpec[]): DemoCall[] {
  const calls = partsOf(request).flatMap((part) => {
    const chosen = best(
      tools.map((tool) => ({ name: tool.name, ...fit(tool, part) })),
      ({ score }) => score,
    );
    return chosen?.calls.map((values) => ({ name: chosen.name, arguments: values })) ?? [];
  });
  return [...new Map(calls.map((call) => [JSON.stringify(call), call])).values()];
}
