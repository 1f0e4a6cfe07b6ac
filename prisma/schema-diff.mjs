import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import path from "node:path";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import * as engine from "@prisma/schema-engine-wasm/schema_engine_bg";

/** The WebAssembly engine needs no download, unlike Prisma's native one. Node cannot import it directly. */
async function loadEngine() {
  const folder = path.dirname(createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm"));
  const bytes = await readFile(path.join(folder, "schema_engine_bg.wasm"));
  const { instance } = await WebAssembly.instantiate(bytes, { "./schema_engine_bg.js": engine });
  engine.__wbg_set_wasm(instance.exports);
  /** @type {(() => void) | undefined} */ (instance.exports.__wbindgen_start)?.();
}

await loadEngine();

/**
 * The engine connects as it starts, though comparing two texts reads no database. This answers it with no rows.
 * @returns {import("@prisma/driver-adapter-utils").SqlMigrationAwareDriverAdapterFactory}
 */
function noDatabase() {
  const about = /** @type {const} */ ({ provider: "postgres", adapterName: "none" });
  const connect = async () => ({
    ...about,
    queryRaw: async () => ({ columnNames: [], columnTypes: [], rows: [] }),
    executeRaw: async () => 0,
    executeScript: async () => {},
    startTransaction: () => Promise.reject(new Error("Comparing schemas needs no transaction.")),
    dispose: async () => {},
  });
  return { ...about, connect, connectToShadowDb: connect };
}

/**
 * The SQL that takes a database from one Prisma schema to another.
 * @param {string | undefined} from The earlier schema's text; none for an empty database.
 * @param {string} to
 * @returns {Promise<string>}
 */
export async function diffSchemas(from, to) {
  /** @type {(content: string) => import("@prisma/schema-engine-wasm").DiffTarget} */
  const target = (content) => ({ tag: "schemaDatamodel", files: [{ path: "schema.prisma", content }] });
  const adapter = bindMigrationAwareSqlAdapterFactory(noDatabase());
  const schemaEngine = await engine.SchemaEngine.new({ datamodels: [["schema.prisma", to]] }, () => {}, adapter);
  const { stdout } = await schemaEngine.diff({
    from: from ? target(from) : { tag: "empty" },
    to: target(to),
    script: true,
    exitCode: null,
    filters: { externalTables: [], externalEnums: [] },
  });
  return stdout ?? "";
}
