import { type ChangeObject, diffLines, diffWordsWithSpace } from "diff";
import { memo, type ReactNode } from "react";
import { isJsonObject, type JsonObject } from "@/lib/core/json.ts";
import { labelOf } from "./agent.ts";
import { changedFields } from "./changes.ts";

type Piece = Omit<ChangeObject<string>, "count">;

/** Characters of unchanged text that are shown on each side of a change. */
const CONTEXT = 160;
/** Past this many edits, finding the shortest diff would freeze the page. */
const EFFORT = { maxEditLength: 1000 };

function toText(field: string, value: unknown): string {
  if (field === "enabled") return value === false ? "No" : "Yes";
  if (field === "groups" && !String(value ?? "")) return "Everyone";
  if (Array.isArray(value)) return value.map((item) => `${toText("", item)}\n`).join("");
  return isJsonObject(value) ? JSON.stringify(value, null, 2) : String(value ?? "");
}

function piecesOf(field: string, before: unknown, after: unknown): Piece[] {
  const [old, current] = [toText(field, before), toText(field, after)];
  const isProse = typeof before === "string" && typeof after === "string" && /\s/.test(old + current);
  const byWords = isProse ? diffWordsWithSpace(old, current, EFFORT) : undefined;
  return (
    byWords ??
    diffLines(old, current, EFFORT) ?? [
      { value: old, added: false, removed: true },
      { value: current, added: true, removed: false },
    ]
  );
}

function show({ value, added, removed }: Piece, index: number): ReactNode {
  if (added)
    return (
      <ins key={index} className="rounded-sm bg-accent-wash decoration-accent/50 underline-offset-3">
        {value}
      </ins>
    );
  if (removed)
    return (
      <del key={index} className="mr-0.5 rounded-sm bg-danger-wash text-danger">
        {value}
      </del>
    );
  return value.length > 3 * CONTEXT ? `${value.slice(0, CONTEXT)}\n⋯\n${value.slice(-CONTEXT)}` : value;
}

/** The fields that differ, with what was removed struck through and what was added underlined. */
export const Diff = memo(function Diff({ before, after }: { before: JsonObject; after: JsonObject }): ReactNode {
  const fields = changedFields(before, after);
  if (fields.length === 0) return <p className="text-muted">No differences.</p>;
  return (
    <dl className="grid gap-3 text-[13px]">
      {fields.map((field) => (
        <div key={field}>
          <dt className="mb-1 font-medium">{labelOf(field)}</dt>
          <dd className="wrap-anywhere whitespace-pre-wrap rounded-lg border px-3 py-2 leading-relaxed">
            {piecesOf(field, before[field], after[field]).map(show)}
          </dd>
        </div>
      ))}
    </dl>
  );
});
