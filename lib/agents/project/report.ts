import { MAX_RESULT_CHARACTERS } from "../execute-tool.ts";
import type { Outcomes } from "./schedule.ts";
import type { Report, Subtask } from "./terms.ts";

const CUT_MARK = "\n[The rest is left out.]";

function sizeOf(text: string): number {
  return JSON.stringify(text).length;
}

/** Cuts a text to `room` characters, counted as JSON, where one character can take six. */
export function shorten(text: string, room: number): string {
  if (sizeOf(text) <= room) return text;
  let size = sizeOf(CUT_MARK);
  let kept = "";
  for (const character of text) {
    size += sizeOf(character) - 2;
    if (size > room) break;
    kept += character;
  }
  return kept + CUT_MARK;
}

/** The outcomes of these subtasks, within the cap on a tool's result. Long ones share the room that short ones leave. */
export function reportOn(subtasks: readonly Subtask[], outcomes: Outcomes): Report {
  const entries = subtasks.flatMap(({ id, title }) => {
    const outcome = outcomes.get(id);
    return outcome ? { id, title, ...outcome } : [];
  });
  let room = MAX_RESULT_CHARACTERS - JSON.stringify({ subtasks: entries.map((one) => ({ ...one, text: "" })) }).length;
  for (const [index, entry] of entries.toSorted((a, b) => sizeOf(a.text) - sizeOf(b.text)).entries()) {
    entry.text = shorten(entry.text, Math.floor(room / (entries.length - index)));
    room -= sizeOf(entry.text);
  }
  return { subtasks: entries };
}

/** Titles and errors are anyone's text, and must not turn into Markdown. An escaped `]` would close a formula. */
function plain(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[\\`*_[<>$~&]|^[#+-]|(?<=^\d+)[.)]/g, "\\$&");
}

export function leftUndone({ subtasks }: Report): string | undefined {
  const lines = subtasks
    .filter(({ status }) => status !== "done")
    .map(({ title, status, text }) => `- ${plain(title)} (${status}): ${plain(shorten(text, 300))}`);
  return lines.length > 0 ? ["**Left undone**", "", ...lines].join("\n") : undefined;
}
