// What the measurements share: the server's code, loaded from source, and a PostgreSQL of their own.
import { rmSync } from "node:fs";
import { createJiti } from "jiti";

export const jiti = createJiti(import.meta.url);
/** @type {typeof import("../e2e/support/postgres.ts")} */
const { temporaryFolder } = await jiti.import("../e2e/support/postgres.ts");
/** @type {typeof import("../lib/db/embedded/server.ts")} */
const { startEmbeddedDatabase } = await jiti.import("../lib/db/embedded/server.ts");
/** @type {typeof import("../lib/cli/open-runtime.ts")} */
const { openRuntime } = await jiti.import("../lib/cli/open-runtime.ts");

/** @type {import("../lib/access/actor.ts").Actor} */
export const admin = { id: "admin", email: "admin@example.com", name: "Admin", role: "admin", groups: [] };

/** Migrates a database and makes it the current one. Gives the function that disconnects. @param {string} url */
export function connect(url) {
  return openRuntime(url, { secret: "unused", leaseSeconds: 15, environment: {} });
}

/**
 * Gives `work` a new workspace, and removes it afterwards. What `work` passes to `onEnd` is undone first.
 * @param {(url: string, onEnd: (undo: () => Promise<void>) => void) => Promise<void>} work
 */
export async function withWorkspace(work) {
  const folder = temporaryFolder();
  const undos = [async () => rmSync(folder, { recursive: true, force: true })];
  try {
    const { url, stop } = await startEmbeddedDatabase(folder);
    undos.unshift(stop);
    undos.unshift(await connect(url));
    await work(url, (undo) => undos.unshift(undo));
  } finally {
    for (const undo of undos) await undo();
  }
}
