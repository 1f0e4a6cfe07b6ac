import type { CallToolResult, ContentBlock } from "@modelcontextprotocol/sdk/types.js";
import { mapStrings } from "../../core/json.ts";

/** Long enough that no id or digest is taken for one. Mixed case tells it from hex and from runs of one letter. */
const BASE64_RUN = /[A-Za-z0-9+/]{1000,}={0,2}/g;

function withoutBlobs(text: string): string {
  return text.replace(BASE64_RUN, (run) => (/[a-z]/.test(run) && /[A-Z]/.test(run) ? "[binary data left out]" : run));
}

function textOf(block: ContentBlock): string {
  switch (block.type) {
    case "text":
      return block.text;
    case "image":
    case "audio":
      return `[${block.mimeType} ${block.type} left out]`;
    case "resource_link":
      return `${block.name}: ${block.uri}`;
    case "resource":
      return "text" in block.resource ? block.resource.text : `[binary file ${block.resource.uri} left out]`;
  }
}

/** What a model is given of a result. Binary data would cost many tokens and tell it nothing, so it is only named. */
export function readResult({ content, structuredContent, isError }: CallToolResult): unknown {
  const text = withoutBlobs(content.map(textOf).join("\n"));
  const structured = structuredContent && mapStrings(structuredContent, withoutBlobs);
  if (isError) throw new Error(text || JSON.stringify(structured) || "The tool reported an error.");
  return structured ?? (text || "The tool finished, and returned nothing.");
}
