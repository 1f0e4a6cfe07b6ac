import type { Section } from "./document.ts";
import { MAX_PASSAGE_CHARACTERS } from "./limits.ts";

const ROWS_TO_JUDGE = 50;

/** The commonest of some numbers, and how often it occurs. The larger wins a tie. */
export function commonest(values: number[]): { value: number; count: number } {
  const counted = values.map((value) => ({ value, count: values.filter((other) => other === value).length }));
  return counted.sort((a, b) => b.count - a.count || b.value - a.value)[0] ?? { value: 0, count: 0 };
}

/** Lines under a header, in sections that each fit a passage and so make sense alone. */
export function underHeader(header: string, lines: string[]): Section[] {
  // Repeating a header that fills most of a passage would multiply the text.
  const room = Math.max(MAX_PASSAGE_CHARACTERS - header.length, header.length);
  const bodies = [""];
  for (const line of lines) {
    const body = bodies.at(-1) ?? "";
    if (body && body.length + line.length >= room) bodies.push(`\n${line}`);
    else bodies[bodies.length - 1] = `${body}\n${line}`;
  }
  return bodies.map((body) => ({ text: header + body }));
}

function trimRow(row: string[]): string[] {
  const cells = row.map((cell) => cell.replace(/\s+/g, " ").trim().replaceAll("|", "\\|"));
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

/** The header is the first row as wide as most. Narrower rows above it are titles, and are kept once. */
export function tableSections(cells: string[][], caption?: string): Section[] {
  const filled = cells.map(trimRow).filter((row) => row.length > 0);
  if (filled.length === 0) return [];
  const margin = filled.reduce((least, row) => Math.min(least, row.findIndex(Boolean)), Number.POSITIVE_INFINITY);
  const rows = filled.map((row) => row.slice(margin));
  const widths = rows.slice(0, ROWS_TO_JUDGE).map((row) => row.length);
  const usual = commonest(widths.filter((width) => width > 1)).value;
  const headerAt = widths.findIndex((width) => width >= usual);
  const lines = rows.map((row) => row.join(" | "));
  const header = [caption, lines[headerAt]].filter(Boolean).join("\n");
  const titles = headerAt > 0 ? [{ text: lines.slice(0, headerAt).join("\n") }] : [];
  return [...titles, ...underHeader(header, lines.slice(headerAt + 1))];
}
