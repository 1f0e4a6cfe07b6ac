import type { ProviderEvent } from "./provider.ts";

interface Source {
  type?: string;
  url?: string;
  title?: string;
  filename?: string;
  content?: string;
  url_citation?: Source;
}

/** OpenRouter quotes whole pages. */
const MAX_QUOTE_LENGTH = 500;

/** Reads a citation of either OpenAI API: Chat Completions nests the fields that Responses keeps flat. */
export function annotationEvent(annotation: unknown): ProviderEvent {
  const given = (annotation ?? {}) as Source;
  const { type = "url_citation", url, title, filename, content } = { ...given, ...given.url_citation };
  const citedText = content?.slice(0, MAX_QUOTE_LENGTH).toWellFormed();
  return { type: "annotation", annotation: { type, url, title: title || filename, citedText } };
}
