import type { FieldIssue } from "@/lib/core/errors.ts";
import { templateProblem } from "@/lib/tools/http/build-request.ts";
import type { Operation } from "@/lib/tools/openapi/read-openapi.ts";
import { type ApiAccess, toHttpTool } from "@/lib/tools/openapi/to-http-tool.ts";
import { ApiError, fieldIssues } from "../../api/request.ts";
import type { Pairs } from "../pairs-field.tsx";
import { saveBatch } from "./queries.ts";

function refusal(details: FieldIssue[]): ApiError {
  return new ApiError(400, { code: "invalid", message: details.map(({ message }) => message).join(" "), details });
}

/** An empty row for each header that the operations want. */
export function neededHeaders(operations: Operation[]): Pairs {
  const names = operations.flatMap(({ tool }) => tool?.headers.map(({ name }) => name) ?? []);
  return [...new Map(names.map((name) => [name.toLowerCase(), name])).values()].map((name) => [name, ""]);
}

function serverProblem(url: string): string | undefined {
  const variable = /\{[^{}]*\}/.exec(url)?.[0];
  if (variable) return `Replace ${variable} with its value.`;
  return /[?#]/.test(url) ? "Leave out the part from ? or #." : templateProblem(url);
}

/** Saves the operations as tools. A complaint about one of them is moved to the field that it came from. */
export async function importOperations(
  operations: Operation[],
  typedKeys: Record<string, string>,
  access: ApiAccess,
): Promise<number> {
  const problem = serverProblem(access.serverUrl.trim());
  if (problem) throw refusal([{ path: "serverUrl", message: problem }]);
  const headers = Object.fromEntries(Object.entries(access.headers).filter(([, value]) => value.trim()));
  const items = operations.flatMap(({ key, path, tool }) =>
    tool
      ? [{ key: (typedKeys[`keys.${key}`] ?? key).trim(), tool: toHttpTool(path, tool, { ...access, headers }) }]
      : [],
  );
  const relocate = ({ path, message }: FieldIssue): FieldIssue => {
    const [, index, ...rest] = path.split(".");
    const operation = operations[Number(index)];
    if (rest[1] === "headers") return { path: "headers", message };
    return { path: operation ? `keys.${operation.key}` : path, message };
  };
  await saveBatch(items).catch((error: unknown) => {
    throw fieldIssues(error).length > 0 ? refusal(fieldIssues(error).map(relocate)) : error;
  });
  return items.length;
}
