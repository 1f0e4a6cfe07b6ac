// The tools that Anthropic runs itself.
import { demand, sign } from "./protocol.ts";
import type { Json, Playback, Source } from "./types.ts";

let serial = 0;

function searchResult(id: string, sources: Source[]): Json {
  const content = sources.map((source) => ({
    type: "web_search_result",
    ...source,
    encrypted_content: sign(source.url),
  }));
  return { type: "web_search_tool_result", tool_use_id: id, content };
}

export function citationOf(source: Source): Json {
  return { type: "web_search_result_location", ...source, cited_text: "A quote.", encrypted_index: sign(source.url) };
}

/** The call that a paused turn ended on, when the request sends that turn back. */
export function pausedCall({ messages }: Json): Json {
  const last = messages.at(-1).content.at(-1);
  return last?.type === "server_tool_use" ? last : undefined;
}

export function serverBlocks({ searches = [], code, citations = [], pause }: Playback, body: Json): Json[] {
  const call = (name: string, input: object) => ({ type: "server_tool_use", id: `srvtoolu_${++serial}`, name, input });
  const resumed = pausedCall(body);
  const blocks = resumed ? [searchResult(resumed.id, citations)] : [];
  if (code) {
    const run = call("bash_code_execution", { command: code });
    const content = { type: "bash_code_execution_result", stdout: "done", stderr: "", return_code: 0 };
    blocks.push(run, { type: "bash_code_execution_tool_result", tool_use_id: run.id, content });
  }
  for (const search of searches.map((query) => call("web_search", { query })))
    blocks.push(search, searchResult(search.id, citations));
  return pause ? blocks.slice(0, -1) : blocks;
}

export function checkServerBlocks(blocks: Json[], body: Json) {
  for (const block of blocks) {
    for (const { url, encrypted_index } of block.citations ?? [])
      demand(encrypted_index === sign(url), "Invalid `encrypted_index` in a citation.");
    for (const { url, encrypted_content } of block.type === "web_search_tool_result" ? block.content : [])
      demand(encrypted_content === sign(url), "Invalid `encrypted_content` in a search result.");
    if (block.type !== "server_tool_use" || block === pausedCall(body)) continue;
    demand(
      blocks.some((other) => other.tool_use_id === block.id),
      `${block.id} was found without a corresponding result block.`,
    );
  }
}
