import type { Candidate, GroundingMetadata, Part } from "@google/genai";
import type { Annotation, ProviderToolCall } from "../../core/run.ts";

/** What Google's own tools did during one answer. */
export interface VendorToolUse {
  code: ProviderToolCall[];
  queries: Set<string>;
}

export function noteVendorTools(use: VendorToolUse, { content, groundingMetadata }: Candidate): void {
  for (const query of groundingMetadata?.webSearchQueries ?? []) use.queries.add(query);
  for (const part of content?.parts ?? []) noteCode(use.code, part);
}

function noteCode(calls: ProviderToolCall[], { executableCode, codeExecutionResult }: Part): void {
  if (executableCode) {
    const { id = `code_${calls.length + 1}`, ...input } = executableCode;
    calls.push({ id, name: "code_execution", input });
  }
  if (!codeExecutionResult) return;
  const { id, ...output } = codeExecutionResult;
  const call = calls.find((call) => call.id === id) ?? calls.findLast((call) => !call.output);
  if (call) call.output = output;
}

export function vendorCalls({ code, queries }: VendorToolUse): ProviderToolCall[] {
  return queries.size > 0 ? [...code, { id: "search_1", name: "web_search", input: { queries: [...queries] } }] : code;
}

export function citationsOf({ groundingChunks = [], groundingSupports = [] }: GroundingMetadata = {}): Annotation[] {
  return groundingChunks.map(({ web, retrievedContext, maps }, index) => {
    const source = web ?? retrievedContext ?? maps;
    const support = groundingSupports.find(({ groundingChunkIndices }) => groundingChunkIndices?.includes(index));
    return { type: "url_citation", url: source?.uri, title: source?.title, citedText: support?.segment?.text };
  });
}
