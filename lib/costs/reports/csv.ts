/** An amount is our own decimal string, which a spreadsheet should read as a number even when it is negative. */
export type Cell = string | number | boolean | null | { amount: string };

/** Without this mark, Excel does not read the file as UTF-8. */
export const BYTE_ORDER_MARK = "\uFEFF";

/** Where a formula could start: a spreadsheet set to another separator also begins a cell inside the text. */
const FORMULA = /(^|[,;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

function cellOf(cell: Cell): string {
  if (cell === null) return "";
  if (typeof cell === "object") return cell.amount;
  if (typeof cell !== "string") return String(cell);
  return `"${cell.replace(FORMULA, "$1'").replaceAll('"', '""')}"`;
}

export function csvLines(rows: Cell[][]): string {
  return rows.map((cells) => `${cells.map(cellOf).join()}\r\n`).join("");
}
