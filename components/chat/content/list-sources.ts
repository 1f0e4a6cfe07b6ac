import type { Annotation, Step } from "@/lib/core/run.ts";

export interface Source {
  key: string;
  title: string;
  /** Only for an address on the web. */
  link?: { href: string; host: string };
  quote?: string;
}

function linkTo(url: string | undefined): Source["link"] {
  if (!url || !URL.canParse(url)) return undefined;
  const { protocol, href, hostname } = new URL(url);
  return protocol === "https:" || protocol === "http:" ? { href, host: hostname.replace(/^www\./, "") } : undefined;
}

function sourceOf({ url, title, citedText }: Annotation): Source | undefined {
  const link = linkTo(url);
  const shown = title?.trim() || url || citedText;
  if (!shown) return undefined;
  return { key: link?.href.replace(/#.*/, "") ?? (url || shown), title: shown, link, quote: citedText };
}

/** Each source once, in the order in which it was first cited. */
export function listSources(steps: readonly Pick<Step, "annotations" | "discarded">[]): Source[] {
  const sources = new Map<string, Source>();
  for (const source of steps.flatMap((step) => (step.discarded ? [] : step.annotations.map(sourceOf)))) {
    if (source && !sources.has(source.key)) sources.set(source.key, source);
  }
  return [...sources.values()];
}
