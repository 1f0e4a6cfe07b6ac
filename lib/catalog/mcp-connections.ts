import { isDeepStrictEqual } from "node:util";
import { notFound } from "../core/errors.ts";
import { processWide, runtime } from "../db/runtime.ts";
import { type McpConnection, mcpConnection } from "../tools/mcp/connection.ts";
import type { McpTarget } from "../tools/mcp/session.ts";
import { type Entry, loadCatalog, requireEntry } from "./catalog.ts";
import { unmask } from "./entry-secrets.ts";

const held = processWide("mcp-connections", () => new Map<string, { target: McpTarget; connection: McpConnection }>());

function targetOf(entry: Entry<"mcp-servers">): McpTarget {
  const { secret, config } = runtime();
  const body = unmask("mcp-servers", entry.body, entry, secret);
  // A program is always taken from the config file, and never from a row of the database.
  const target = "url" in body ? body : config?.mcpServers?.[entry.key];
  if (!target) throw notFound(`The MCP server "${entry.key}"`);
  return target;
}

/** This process's one connection to a server, as that server is configured now. */
export async function connectionTo(key: string): Promise<McpConnection> {
  const catalog = await loadCatalog();
  const target = targetOf(requireEntry(catalog, "mcp-servers", key));
  for (const [heldKey, old] of held) {
    const isStale = heldKey === key ? !isDeepStrictEqual(old.target, target) : !catalog["mcp-servers"].has(heldKey);
    if (isStale && held.delete(heldKey)) old.connection.reset();
  }
  const connection = held.get(key)?.connection ?? mcpConnection(target);
  held.set(key, { target, connection });
  return connection;
}

export async function closeMcpConnections(): Promise<void> {
  const all = [...held.values()];
  held.clear();
  await Promise.all(all.map(({ connection }) => connection.close()));
}
