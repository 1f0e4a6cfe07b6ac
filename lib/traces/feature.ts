import { untilAborted } from "../core/abort.ts";
import { log } from "../core/log.ts";
import { runtime } from "../db/runtime.ts";
import type { Feature } from "../runs/feature.ts";
import { collectorOf } from "./otel/collector.ts";
import { loadSpanTree } from "./span-tree.ts";

/** A dead collector holds a shutdown up for no longer than this. */
const FLUSH_MS = 3000;

/** Set while spans are being exported. */
let exportTree: ((rootId: string) => void) | undefined;

async function startExport(): Promise<() => Promise<void>> {
  const collector = collectorOf(runtime().environment);
  if (!collector) return async () => {};
  const exporter = (await import("./otel/exporter.ts")).openExporter(collector);
  const loading = new Set<Promise<unknown>>();
  exportTree = (runId) => {
    const loaded = loadSpanTree(runId)
      .then((tree) => tree && exporter.add(tree))
      .catch((err: unknown) => log.warn({ err, runId }, "The run's spans were not exported"))
      .finally(() => loading.delete(loaded));
    loading.add(loaded);
  };
  return async () => {
    exportTree = undefined;
    await untilAborted(Promise.all(loading).then(exporter.close), AbortSignal.timeout(FLUSH_MS)).catch((err: unknown) =>
      log.warn({ err }, "The last spans were not exported"),
    );
  };
}

/** Exports each run tree over OpenTelemetry as it ends, if a collector is named. */
export const traces: Feature = { start: startExport, onTreeEnded: (rootId) => exportTree?.(rootId) };
