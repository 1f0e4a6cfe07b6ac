import { isUtf8 } from "node:buffer";
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument, type YAMLError } from "yaml";
import type { z } from "zod";
import { invalidField, messageOf, SwitchboardError } from "../../core/errors.ts";
import { isJsonObject, type JsonObject } from "../../core/json.ts";
import { decodeText } from "../../files/extract/decode-text.ts";
import { isTooDeep, MAX_DEPTH } from "../../schemas/json-depth.ts";
import {
  type Bundle,
  bundleShape,
  FORMAT,
  FORMAT_VERSION,
  type Item,
  MAX_BUNDLE_BYTES,
  PORTABLE_KINDS,
} from "./shapes.ts";

const ISSUES_SHOWN = 10;

function refuse(message: string): never {
  throw new SwitchboardError("invalid", message, { details: invalidField("file", message).details });
}

/** Where a field is written, or else the nearest thing around it. */
function offsetOf(document: Document, path: PropertyKey[]): number {
  if (path.length === 0) return 0;
  const parent = document.getIn(path.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
    : document.getIn(path, true);
  return isNode(node) && node.range ? node.range[0] : offsetOf(document, path.slice(0, -1));
}

function describe(issue: z.core.$ZodIssue, document: Document, lines: LineCounter): string {
  const path = issue.code === "unrecognized_keys" ? [...issue.path, ...issue.keys.slice(0, 1)] : issue.path;
  const { message } = (issue.code === "invalid_key" && issue.issues[0]) || issue;
  return `Line ${lines.linePos(offsetOf(document, path)).line}, ${path.join(".")}: ${message}`;
}

function toData(document: Document): JsonObject {
  let data: unknown;
  try {
    data = document.toJS();
  } catch (error) {
    refuse(`The file cannot be read: ${messageOf(error)}`);
  }
  if (isTooDeep(data)) refuse(`The file is nested more than ${MAX_DEPTH} levels deep.`);
  if (!isJsonObject(data) || data.format !== FORMAT)
    refuse(`This is not an export of agents: it has no "format: ${FORMAT}".`);
  if (typeof data.formatVersion === "number" && data.formatVersion > FORMAT_VERSION)
    refuse(`The file has format version ${data.formatVersion}, from a newer Switchboard. Upgrade this one to read it.`);
  return data;
}

/** One bad byte in a UTF-8 file would have all of it read as a legacy code page, and garble every other accent. */
function checkEncoding(bytes: Uint8Array): void {
  if (isUtf8(bytes) || bytes.includes(0)) return;
  const text = new TextDecoder().decode(bytes);
  const bad = text.split("\uFFFD").length - 1;
  if (text.replace(/[\p{ASCII}\uFFFD]/gu, "").length <= bad) return;
  const line = text.slice(0, text.indexOf("\uFFFD")).split("\n").length;
  refuse(`Line ${line} has a character that is not UTF-8, unlike the rest. Type it again, and save the file as UTF-8.`);
}

/** The parser's own words are kept, except where they would not lead to the cause. */
function causeOf(error: YAMLError, line: string): string {
  if (error.code === "MULTIPLE_DOCS") return "A second document starts here. Import one at a time";
  if (line.startsWith("```")) return "Remove the Markdown code fence around the text";
  if (/^\s*\/[/*]/.test(line)) return "Remove this comment, or start it with #";
  if (/^\s*\u00A0|:\u00A0/.test(line)) return "Replace the non-breaking space with an ordinary one";
  return error.message;
}

/** JSON is read as the YAML that it also is, which gives both the same errors, with line numbers. */
export function readBundle(bytes: Uint8Array): Bundle {
  if (bytes.length > MAX_BUNDLE_BYTES)
    throw new SwitchboardError("too_large", `The file is larger than ${MAX_BUNDLE_BYTES / 1024 / 1024} MB.`);
  checkEncoding(bytes);
  const text = decodeText(bytes);
  if (!text.trim()) refuse("The file is empty.");
  const lines = new LineCounter();
  const document = parseDocument(text, { lineCounter: lines, prettyErrors: false, stringKeys: true, merge: true });
  const [error] = [...document.errors, ...document.warnings];
  if (error) {
    const { line, col } = lines.linePos(error.pos[0]);
    const cause = causeOf(error, text.split("\n")[line - 1] ?? "");
    refuse(`Line ${line}, column ${col}: ${cause}.`);
  }

  const parsed = bundleShape.safeParse(toData(document));
  if (!parsed.success) {
    const { issues } = parsed.error;
    const shown = issues.slice(0, ISSUES_SHOWN).map((issue) => describe(issue, document, lines));
    refuse(
      [...shown, ...(issues.length > shown.length ? [`And ${issues.length - shown.length} more.`] : [])].join("\n"),
    );
  }
  const sections = parsed.data as unknown as Record<string, Record<string, Item["body"]> | undefined>;
  const items = PORTABLE_KINDS.flatMap((kind) =>
    Object.entries(sections[kind] ?? {}).map(([key, body]) => ({ kind, key, body })),
  );
  if (!items.some(({ kind }) => kind === "agents")) refuse("The file holds no agents.");
  return { items, variables: parsed.data.variables ?? {} };
}
