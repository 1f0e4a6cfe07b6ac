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

/** Every kind of file that can be attached. The browser's file picker reads this too. */
export const FILE_KINDS: readonly FileKind[] = [
  { label: "PNG", mediaType: "image/png", matches: startsWith("\x89PNG\r\n\x1a\n") },
  { label: "JPEG", mediaType: "image/jpeg", matches: startsWith("\xff\xd8\xff") },
  { label: "GIF", mediaType: "image/gif", matches: startsWith(/^GIF8[79]a/) },
  { label: "WebP", mediaType: "image/webp", matches: startsWith(/^RIFF.{4}WEBP/s) },
  // Some programs write a byte-order mark or blank lines first, which PDF readers accept.
  { label: "PDF", mediaType: "application/pdf", matches: startsWith(/^(\xef\xbb\xbf)?\s*%PDF-\d/) },
];

/** Goes by the content alone, since a name and a declared type can say anything. */
export function detectMediaType(name: string, content: Uint8Array): string {
  const kind = FILE_KINDS.find(({ matches }) => matches(content));
  if (kind) return kind.mediaType;
  const labels = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(FILE_KINDS.map(({ label }) => label));
  const problem = content.length === 0 ? "is empty" : `is not a ${labels} file`;
  throw new SwitchboardError("unsupported_input", `"${name}" ${problem}, so it cannot be attached.`);
}
