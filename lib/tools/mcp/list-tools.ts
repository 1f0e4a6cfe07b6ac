import type { Client } from "@modelcontextprotocol/sdk/client/index.js";
import type { Tool } from "@modelcontextprotocol/sdk/types.js";

const MAX_PAGES = 100;

export interface ServerListing {
  /** The server's name for itself, with its version. */
  product: string;
  tools: Tool[];
}

export async function listTools(client: Client, signal: AbortSignal): Promise<ServerListing> {
  const { title, name, version = "" } = client.getServerVersion() ?? {};
  const product = `${title ?? name} ${version}`.trim();
  if (!client.getServerCapabilities()?.tools) {
    await client.ping({ signal });
    return { product, tools: [] };
  }
  const { ListToolsResultSchema } = await import("./sdk.ts");
  const tools = new Map<string, Tool>();
  let cursor: string | undefined;
  for (let page = 0; page < MAX_PAGES; page++) {
    // `listTools` compiles every output schema, so one faulty tool would hide all the others.
    const listed = await client.request({ method: "tools/list", params: { cursor } }, ListToolsResultSchema, {
      signal,
    });
    for (const tool of listed.tools) tools.set(tool.name, tool);
    cursor = listed.nextCursor;
    if (!cursor) break;
  }
  return { product, tools: [...tools.values()] };
}
