import { untilAborted } from "../../core/abort.ts";
import { log } from "../../core/log.ts";
import { runtime } from "../../db/runtime.ts";
import { loadSpanTree } from "../span-tree.ts";
import { collectorOf } from "./collector.ts";
import { traceListener } from "./listener.ts";

/** A dead collector holds a shutdown up for no longer than this. */
const FLUSH_MS = 3000;

/** Exports each run tree as it ends, if a collector is named. Returns the function that flushes and stops. */
export async function startTraceExport(): Promise<() => Promise<void>> {
  const collector = collectorOf(runtime().environment);
  if (!collector) return async () => {};
  const exporter = (await import("./exporter.ts")).openExporter(collector);
  const loading = new Set<Promise<unknown>>();
  traceListener.onEnd = (runId) => {
    const loaded = loadSpanTree(runId)
      .then((tree) => tree && exporter.add(tree))
      .catch((err: unknown) => log.warn({ err, runId }, "The run's spans were not exported"))
      .finally(() => loading.delete(loaded));
    loading.add(loaded);
  };
  return async () => {
    traceListener.onEnd = undefined;
    await untilAborted(Promise.all(loading).then(exporter.close), AbortSignal.timeout(FLUSH_MS)).catch((err: unknown) =>
      log.warn({ err }, "The last spans were not exported"),
    );
  };
}
