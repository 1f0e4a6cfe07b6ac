import { parse } from "csv-parse/sync";
import type { Section } from "./document.ts";
import { commonest, tableSections } from "./table-sections.ts";

const DELIMITERS = ["\t", ";", ",", "|"];

function parseRows(text: string, delimiter: string, to?: number): string[][] {
  const options = { delimiter, to, relax_column_count: true, relax_quotes: true, skip_empty_lines: true };
  try {
    return parse(text, { ...options, ltrim: delimiter !== "\t" });
  } catch {
    // A quote that never closes was meant as a character.
    return parse(text, { ...options, quote: false });
  }
}

/** The one that gives the most rows of one width, so that decimal commas and titles do not mislead. */
function delimiterOf(text: string): string {
  const scored = DELIMITERS.map((delimiter) => {
    const widths = parseRows(text.slice(0, 256 * 1024), delimiter, 50).map((row) => row.length);
    const { value, count } = commonest(widths.filter((width) => width > 1));
    return { delimiter, value, count, share: count / widths.length };
  });
  const [best] = scored.sort((a, b) => b.count - a.count || b.value - a.value);
  // Otherwise it is one column, in which a few values hold a separator.
  return best && (best.count > 1 || best.share >= 0.5) ? best.delimiter : ",";
}

export function readCsv(text: string): Section[] {
  const declared = /^\s*"?sep=(.)"?[,;]*\n/i.exec(text);
  const body = text.slice(declared?.[0].length ?? 0);
  return tableSections(parseRows(body, declared?.[1] ?? delimiterOf(body)));
}
