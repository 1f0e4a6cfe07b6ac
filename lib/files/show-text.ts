import type { Section } from "./extract/document.ts";

const EXCERPT_NOTE =
  "This is an excerpt, since the file is too long to show whole: the passages that best match the latest message, " +
  "then its opening. Say so if the answer may lie in a part that is not shown.";

function wrap(name: string, sections: readonly Section[], separator: string, note = ""): string {
  const body = sections.map(({ text, page }) => (page ? `[Page ${page}]\n${text}` : text)).join(separator);
  // The file's own text must not be able to end the file.
  return `<file name=${JSON.stringify(name)}>\n${note}${body.replace(/<\/file>/gi, "<\\/file>")}\n</file>`;
}

/** A document as a model reads it. */
export function wholeText(name: string, sections: readonly Section[]): string {
  return wrap(name, sections, "\n\n");
}

export function excerptText(name: string, passages: readonly Section[]): string {
  return wrap(name, passages, "\n\n[…]\n\n", `[${EXCERPT_NOTE}]\n\n`);
}
