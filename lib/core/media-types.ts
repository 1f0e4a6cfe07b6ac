import { SwitchboardError } from "./errors.ts";

interface FileKind {
  label: string;
  mediaType: string;
  matches(content: Uint8Array): boolean;
}

/** The signature is matched against the first bytes, as one character each. */
function startsWith(signature: string | RegExp): FileKind["matches"] {
  return (content) => {
    const head = String.fromCharCode(...content.subarray(0, 64));
    return typeof signature === "string" ? head.startsWith(signature) : signature.test(head);
  };
}

export const DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";
export const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** The types of attachment that a model only ever gets as text. */
export const DOCUMENT_TYPES = [DOCX, XLSX, "text/csv", "text/html", "text/markdown", "application/json", "text/plain"];

/** Every kind of file that a model may take as it is. */
export const FILE_KINDS: readonly FileKind[] = [
  { label: "PNG", mediaType: "image/png", matches: startsWith("\x89PNG\r\n\x1a\n") },
  { label: "JPEG", mediaType: "image/jpeg", matches: startsWith("\xff\xd8\xff") },
  { label: "GIF", mediaType: "image/gif", matches: startsWith(/^GIF8[79]a/) },
  { label: "WebP", mediaType: "image/webp", matches: startsWith(/^RIFF.{4}WEBP/s) },
  // Some programs write a byte-order mark or blank lines first, which PDF readers accept.
  { label: "PDF", mediaType: "application/pdf", matches: startsWith(/^(\xef\xbb\xbf)?\s*%PDF-\d/) },
];

/** Goes by the content alone, since a name and a declared type can say anything. */
export function mediaTypeOf(content: Uint8Array): string | undefined {
  return FILE_KINDS.find(({ matches }) => matches(content))?.mediaType;
}

export function detectMediaType(name: string, content: Uint8Array): string {
  const mediaType = mediaTypeOf(content);
  if (mediaType) return mediaType;
  const labels = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(FILE_KINDS.map(({ label }) => label));
  const problem = content.length === 0 ? "is empty" : `is not a ${labels} file`;
  throw new SwitchboardError("unsupported_input", `"${name}" ${problem}, so it cannot be attached.`);
}
