import { utils, write } from "@e965/xlsx";
import { strToU8, zipSync } from "fflate";

/** A PDF with one page for each text, in Latin letters. An empty text gives a page like a scan's. */
export function pdfWith(pages: string[], trailer = ""): Buffer {
  const streamOf = (text: string): string => {
    const lines = text.match(/.{1,90}(?: |$)|.{1,90}/gm) ?? [];
    const shown = lines.map((line) => `(${line.trim().replace(/[\\()]/g, "\\$&")}) Tj T*`);
    const stream = `BT /F1 10 Tf 12 TL 40 800 Td ${shown.join(" ")} ET`;
    return `<</Length ${stream.length}>>\nstream\n${stream}\nendstream`;
  };
  const objects = [
    "<</Type/Catalog/Pages 2 0 R>>",
    `<</Type/Pages/Count ${pages.length}/Kids[${pages.map((_, index) => `${4 + 2 * index} 0 R`).join(" ")}]>>`,
    "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>",
    ...pages.flatMap((text, index) => [
      `<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</Font<</F1 3 0 R>>>>/Contents ${5 + 2 * index} 0 R>>`,
      streamOf(text),
    ]),
  ];
  let body = "%PDF-1.4\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(body.length).padStart(10, "0")} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const end = `trailer\n<</Size ${objects.length + 1}/Root 1 0 R${trailer}>>\nstartxref\n${body.length}\n%%EOF\n`;
  return Buffer.from(body + table + end, "latin1");
}

/** A PDF that asks for a password. */
export function lockedPdf(): Buffer {
  const key = `<${"ab".repeat(32)}>`;
  return pdfWith(["Secret"], `/ID[<01><01>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O${key}/U${key}>>`);
}

/** A Word document of paragraphs, and of tables given as rows. */
export function docxWith(blocks: (string | string[][])[]): Buffer {
  const paragraph = (text: string): string =>
    `<w:p><w:r><w:t>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</w:t></w:r></w:p>`;
  const row = (cells: string[]): string =>
    `<w:tr>${cells.map((cell) => `<w:tc>${paragraph(cell)}</w:tc>`).join("")}</w:tr>`;
  const body = blocks.map((block) =>
    Array.isArray(block) ? `<w:tbl>${block.map(row).join("")}</w:tbl>` : paragraph(block),
  );
  return docxOf({ document: `<w:body>${body.join("")}</w:body>` });
}

/** A Word document from the XML inside each of its parts, such as `document` and `styles`. */
export function docxOf(parts: Record<string, string>): Buffer {
  const schemas = "http://schemas.openxmlformats.org";
  const files = Object.entries(parts).map(([name, xml]) => [
    `word/${name}.xml`,
    strToU8(`<w:${name} xmlns:w="${schemas}/wordprocessingml/2006/main">${xml}</w:${name}>`),
  ]);
  const types = strToU8(`<Types xmlns="${schemas}/package/2006/content-types"/>`);
  return Buffer.from(zipSync({ "[Content_Types].xml": types, ...Object.fromEntries(files) }));
}

/** A workbook, by sheet name. A cell is a value, or a number with its format: `{ t: "n", v: 0.25, z: "0%" }`. */
export function xlsxWith(sheets: Record<string, unknown[][]>, merged: string[] = []): Buffer {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, { ...utils.aoa_to_sheet(rows), "!merges": merged.map(utils.decode_range) }, name);
  return write(book, { type: "buffer", compression: true });
}
