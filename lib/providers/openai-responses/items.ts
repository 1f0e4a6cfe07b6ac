import type { ResponseOutputItem } from "openai/resources/responses/responses";
import type { ProviderToolCall } from "../../core/run.ts";
import type { Extras } from "../../core/usage.ts";

/** The call that an output item stands for, if the vendor ran it itself. */
export function providerCallOf(item: ResponseOutputItem, index: number): ProviderToolCall | undefined {
  if (!item.type.endsWith("_call") || item.type === "function_call") return undefined;
  const id = item.id || `item_${index}`;
  if (item.type === "code_interpreter_call") {
    return { id, name: "code_execution", input: { code: item.code }, output: item.outputs ?? undefined };
  }
  if (item.type !== "web_search_call") return { id, name: item.type.replace(/_call$/, "") };
  const { sources, ...input }: { sources?: unknown } = { sources: undefined, ...item.action };
  return { id, name: "web_search", input, output: sources };
}

/** OpenAI charges for a search but not for opening a page, and for a container however much code runs in it. */
export function extrasOf(items: ResponseOutputItem[]): Extras {
  const searches = items.filter(
    (item) =>
      item.type === "web_search_call" && item.status !== "failed" && (item.action?.type ?? "search") === "search",
  );
  const containers = items.flatMap((item) => (item.type === "code_interpreter_call" ? [item.container_id] : []));
  return { webSearches: searches.length || undefined, codeExecutions: new Set(containers).size || undefined };
}

export function annotationsIn(item: ResponseOutputItem): object[] {
  if (item.type !== "message") return [];
  return (item.content ?? []).flatMap((part) => (part.type === "output_text" && part.annotations) || []);
}
