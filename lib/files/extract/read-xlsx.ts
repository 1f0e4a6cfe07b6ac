import type { CellObject, WorkSheet } from "@e965/xlsx";
import type { Section } from "./document.ts";
import { tableSections } from "./table-sections.ts";

const DATE = "yyyy-mm-dd";

/** Goes by the rows that exist, since a sheet may claim a million empty ones. */
function cellsOf(sheet: WorkSheet | undefined, textOf: (cell: CellObject) => string): string[][] {
  const rows = (sheet?.["!data"] ?? []).map((row) => Array.from(row, (cell) => (cell ? textOf(cell) : "")));
  // A cell that is merged downwards belongs to each row beside it.
  for (const { s: first, e: last } of sheet?.["!merges"] ?? []) {
    const text = rows[first.r]?.[first.c] ?? "";
    for (const row of Object.values(rows.slice(first.r + 1, last.r + 1))) if (row.some(Boolean)) row[first.c] = text;
  }
  return Object.values(rows).map((row) => Array.from(row, (cell) => cell ?? ""));
}

export async function readXlsx(content: Uint8Array): Promise<Section[]> {
  const { read, SSF } = await import("@e965/xlsx");
  // The built-in short date looks different in every country, so it is given in the form that is clear in all.
  // Without stubs, a formula that no spreadsheet program has calculated yet would be left out.
  const options = { dense: true, cellNF: true, cellHTML: false, dateNF: DATE, sheetStubs: true };
  const { SheetNames, Sheets, Workbook } = read(content, options);

  function textOf({ t: type, v: value, w: shown, z: format = "General", f: formula }: CellObject): string {
    if (type === "z" || value === undefined) return shown || (formula ? `=${formula}` : "");
    if (type !== "n" || typeof value !== "number") return shown ?? String(value);
    // Without a format, a long number would be cut to the exponent form of a narrow column.
    if (format === "General") return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
    if (shown !== undefined || !SSF.is_date(format)) return shown ?? String(value);
    // The library cannot write some formats, such as dd.mm.yyyy, and a count of days means nothing to a reader.
    const parts = [value >= 1 && DATE, (value < 1 || !Number.isInteger(value)) && "hh:mm:ss"];
    return SSF.format(parts.filter(Boolean).join(" "), value, { date1904: Workbook?.WBProps?.date1904 });
  }

  return SheetNames.flatMap((sheet) => tableSections(cellsOf(Sheets[sheet], textOf), `Sheet: ${sheet}`));
}
