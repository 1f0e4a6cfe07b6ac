import type Anthropic from "@anthropic-ai/sdk";
import { isJsonObject, tryParseJson } from "../../core/json.ts";
import type { Annotation, ProviderToolCall } from "../../core/run.ts";
import type { ProviderEvent } from "../provider.ts";

/** A content block as far as it has arrived. */
export interface OpenBlock {
  block: Anthropic.ContentBlock;
  json: string;
}

function toAnnotation(citation: Anthropic.TextCitation): Annotation {
  const title = "document_title" in citation ? citation.document_title : citation.title;
  const common = { title: title ?? undefined, citedText: citation.cited_text };
  return "url" in citation
    ? { type: "url_citation", url: citation.url, ...common }
    : { type: citation.type, ...common };
}

export function applyDelta(open: OpenBlock, delta: Anthropic.RawContentBlockDelta): ProviderEvent {
  const { block } = open;
  if (delta.type === "text_delta" && block.type === "text") {
    block.text += delta.text;
    return { type: "text", text: delta.text };
  }
  if (delta.type === "citations_delta" && block.type === "text") {
    block.citations = [...(block.citations ?? []), delta.citation];
    return { type: "annotation", annotation: toAnnotation(delta.citation) };
  }
  if (delta.type === "thinking_delta" && block.type === "thinking") {
    block.thinking += delta.thinking;
    return { type: "reasoning", text: delta.thinking };
  }
  if (delta.type === "input_json_delta") {
    open.json += delta.partial_json;
    if (block.type === "tool_use") return { type: "tool_input", name: block.name, text: delta.partial_json };
  }
  if (delta.type === "signature_delta" && block.type === "thinking") block.signature = delta.signature;
  return { type: "progress" };
}

export function wholeBlock({ block, json }: OpenBlock): Anthropic.ContentBlock {
  return json && "input" in block ? { ...block, input: tryParseJson(json) ?? {} } : block;
}

/** A search result's page text is encrypted and large: only the replay needs it. */
function readable(content: unknown): unknown {
  if (Array.isArray(content)) return content.map(readable);
  if (!isJsonObject(content)) return content;
  const { encrypted_content, ...rest } = content;
  return rest;
}

/** The vendor's own tool calls among the blocks, each with its result if that has come. */
export function serverCalls(open: Iterable<OpenBlock>): ProviderToolCall[] {
  const blocks = [...open].map(wholeBlock);
  const results = new Map(
    blocks.flatMap((block) => ("tool_use_id" in block ? [[block.tool_use_id, block.content]] : [])),
  );
  return blocks
    .filter((block) => block.type === "server_tool_use")
    .map(({ id, name, input }) => ({
      id,
      name: name.endsWith("code_execution") ? "code_execution" : name,
      input,
      output: readable(results.get(id)),
    }));
}
