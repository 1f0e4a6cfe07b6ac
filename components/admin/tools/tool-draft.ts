import type { Bodies, EntryView } from "@/lib/catalog/shapes.ts";
import type { HttpToolBody } from "@/lib/catalog/tool-shapes.ts";
import { isJsonObject, type JsonObject } from "@/lib/core/json.ts";
import { placeholdersOf } from "@/lib/tools/http/build-request.ts";
import { checkedPairs } from "../checked-pairs.ts";
import { type Pairs, toPairs } from "../pairs-field.tsx";
import { timeoutText, typedTimeout } from "../timeout-text.ts";

type Tool = Bodies["tools"];

/** A tool as it is typed. */
export interface ToolDraft {
  key: string;
  tool: Tool;
  headers: Pairs;
  timeoutSeconds: string;
}

const BLANK: HttpToolBody = {
  kind: "http",
  description: "",
  method: "GET",
  url: "",
  parameters: { type: "object", properties: {}, additionalProperties: false },
};

export function draftOf(entry: EntryView<"tools"> | undefined): ToolDraft {
  if (!entry) return { key: "", tool: BLANK, headers: [], timeoutSeconds: "" };
  const { key, version, source, usedBy, dependants, ...tool } = entry;
  const headers = toPairs(tool.kind === "http" ? tool.headers : undefined);
  return { key, tool, headers, timeoutSeconds: timeoutText(tool.timeoutMs) };
}

export function propertiesOf(schema: JsonObject): JsonObject {
  return isJsonObject(schema.properties) ? schema.properties : {};
}

/** Refuses what was typed if some of it would be lost. */
export function bodyOf({ tool, headers, timeoutSeconds }: ToolDraft): Tool {
  const timeoutMs = typedTimeout("timeoutMs", timeoutSeconds);
  if (tool.kind !== "http") return { ...tool, timeoutMs };
  // The form no longer shows a choice about a parameter that is gone, so it must not linger.
  const exists = (name = ""): boolean => Object.hasOwn(propertiesOf(tool.parameters), name);
  return {
    ...tool,
    timeoutMs,
    headers: checkedPairs("headers", headers),
    queryArguments: tool.queryArguments?.filter(exists),
    bodyArgument: tool.method !== "GET" && exists(tool.bodyArgument) ? tool.bodyArgument : undefined,
  };
}

export function needsApproval(tool: Tool): boolean {
  if (tool.approval) return tool.approval === "always";
  return tool.kind === "http" ? tool.method !== "GET" : !tool.readOnly;
}

export function missingParameters({ url, parameters }: HttpToolBody): string[] {
  return [...new Set(placeholdersOf(url))].filter((name) => !Object.hasOwn(propertiesOf(parameters), name));
}

export function withTextParameters(schema: JsonObject, names: string[]): JsonObject {
  const added = Object.fromEntries(names.map((name) => [name, { type: "string" }]));
  const required = [...new Set([...(Array.isArray(schema.required) ? schema.required : []), ...names])];
  return { ...schema, properties: { ...propertiesOf(schema), ...added }, required };
}
