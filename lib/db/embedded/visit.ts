import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { unusable } from "../connect-client.ts";
import { databaseAccount } from "./binaries.ts";
import { type EmbeddedDatabase, startEmbeddedDatabase } from "./server.ts";

/**
 * Joins the embedded database, or runs it for the length of the visit. Unlike a start it makes no new one, and does
 * not take over another user's folder, as root otherwise would.
 */
export async function visitEmbeddedDatabase(dataDir: string): Promise<EmbeddedDatabase | undefined> {
  const home = path.join(dataDir, "postgres");
  if (!existsSync(home)) return undefined;
  const user = databaseAccount()?.uid ?? process.getuid?.();
  if (user !== undefined && statSync(home).uid !== user)
    throw unusable(`${home} belongs to another user. Run this as the user who runs the server.`);
  return existsSync(path.join(home, "data")) ? startEmbeddedDatabase(dataDir) : undefined;
}
