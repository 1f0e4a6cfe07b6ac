import type { WorkSheet } from "@e965/xlsx";
import { unzipSync } from "fflate";
import { DOCX, XLSX } from "../../core/media-types.ts";
import type { Section } from "../../knowledge/chunk.ts";
import { MAX_UNPACKED_BYTES } from "../limits.ts";
import { READABLE } from "./detect-format.ts";
import { type ReadDocument, unreadable } from "./document.ts";
import { readHtml } from "./read-html.ts";
import { tableSections } from "./table-sections.ts";

/** Unpacks nothing. An archive that understates its sizes runs into the reader's memory limit instead. */
function entryNames(name: string, content: Uint8Array): string[] {
  const names: string[] = [];
  let unpacked = 0;
  unzipSync(content, {
    filter(entry) {
      names.push(entry.name);
      unpacked += entry.originalSize;
      return false;
    },
  });
  if (unpacked <= MAX_UNPACKED_BYTES) return names;
  const limit = `${MAX_UNPACKED_BYTES / 1024 / 1024} MB`;
  throw unreadable(name, `unpacks to more than the limit of ${limit}. Split it into smaller files.`);
}

async function readDocx(content: Uint8Array): Promise<Section[]> {
  const { default: mammoth } = await import("mammoth");
  const convertImage = mammoth.images.imgElement(async () => ({ src: "" }));
  const { value } = await mammoth.convertToHtml({ buffer: Buffer.from(content) }, { convertImage });
  return readHtml(value);
}

/** Goes by the cells that exist, since a sheet may claim a million empty rows. */
function cellsOf(sheet: WorkSheet | undefined): string[][] {
  return Object.values(sheet?.["!data"] ?? []).map((row) =>
    Array.from(row, (cell) => {
      // Without a format, a long number would be cut to the exponent form of a narrow column.
      if (typeof cell?.v === "number" && cell.t === "n" && (cell.z ?? "General") === "General")
        return String(Number.isInteger(cell.v) ? cell.v : Number(cell.v.toPrecision(15)));
      return cell?.w ?? String(cell?.v ?? (cell?.f ? `=${cell.f}` : ""));
    }),
  );
}

async function readXlsx(content: Uint8Array): Promise<Section[]> {
  const { read } = await import("@e965/xlsx");
  // The built-in short date looks different in every country, so it is given in the form that is clear in all.
  const { SheetNames, Sheets } = read(content, { dense: true, cellNF: true, cellHTML: false, dateNF: "yyyy-mm-dd" });
  return SheetNames.flatMap((sheet) => tableSections(cellsOf(Sheets[sheet]), `Sheet: ${sheet}`));
}

export async function readOffice(name: string, content: Uint8Array): Promise<ReadDocument> {
  const names = entryNames(name, content);
  const has = (folder: string): boolean => names.some((entry) => entry.startsWith(folder));
  if (has("[Content_Types].xml") && has("word")) return { mediaType: DOCX, sections: await readDocx(content) };
  if (has("[Content_Types].xml") && has("xl")) return { mediaType: XLSX, sections: await readXlsx(content) };
  throw unreadable(name, `is an archive, or a document of a kind that cannot be read. These can: ${READABLE}.`);
}
