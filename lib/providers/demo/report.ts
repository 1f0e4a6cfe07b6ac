import { isJsonObject, type JsonObject } from "../../core/json.ts";

/** Data stays text, whatever Markdown it holds. */
export function plain(value: unknown): string {
  const text = typeof value === "string" ? value : (JSON.stringify(value) ?? "");
  return text.replace(/[\\`*_[\]<>|~]/g, "\\$&").replace(/\s+/g, " ");
}

function heading(field: string): string {
  const words = field.replace(/(?<=[a-z])(?=[A-Z])|_/g, " ").toLowerCase();
  return plain(words.charAt(0).toUpperCase() + words.slice(1));
}

function table(rows: JsonObject[]): string {
  const fields = [...new Set(rows.flatMap(Object.keys))];
  const lines = [
    fields.map(heading),
    fields.map(() => "---"),
    ...rows.map((row) => fields.map((field) => plain(row[field]))),
  ];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** A tool's output as the value that it was, which is the text itself unless that is JSON. */
export function parseOutput(output: string): unknown {
  try {
    return JSON.parse(output);
  } catch {
    return output;
  }
}

/** The demo writes a word at a time, so a long output would hold the chat for minutes. */
const LONGEST_REPORT = 3000;

const NOTHING_FOUND = "Nothing was found.";

/** What a search found best, quoted with its citation. Nothing if `result` is not a search's. */
function bestPassage(result: unknown): string | undefined {
  if (!isJsonObject(result) || !Array.isArray(result.passages)) return undefined;
  const [first] = result.passages;
  if (first === undefined) return NOTHING_FOUND;
  if (!isJsonObject(first) || typeof first.text !== "string" || typeof first.ref !== "number") return undefined;
  const ending = first.text.length > LONGEST_REPORT ? "…" : "";
  return `This passage matches best [${first.ref}]:\n\n> ${plain(first.text.slice(0, LONGEST_REPORT))}${ending}`;
}

/** A tool's output in Markdown: a passage as a quotation, records as a table, and anything else as a line. */
export function describeOutput(output: string): string {
  const result = parseOutput(output);
  const passage = bestPassage(result);
  if (passage) return passage;
  if (output.length > LONGEST_REPORT) return `${plain(output.slice(0, LONGEST_REPORT))}…`;
  const rows = [result].flat();
  if (rows.length === 0) return NOTHING_FOUND;
  return rows.every(isJsonObject) ? table(rows) : rows.map(plain).join(", ");
}
