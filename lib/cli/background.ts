import { closeMcpConnections } from "../catalog/mcp-connections.ts";
import { startWorker } from "../queue/worker.ts";
import { keepLeases } from "../runs/leases.ts";
import { startTraceExport } from "../traces/otel/start-export.ts";

/** Starts all that works on runs and jobs apart from requests. Returns the function that hands it over and stops. */
export async function startBackgroundWork(queues?: string[]): Promise<() => Promise<void>> {
  const flushSpans = await startTraceExport();
  const handOver = keepLeases({ queues });
  const stopWorker = await startWorker(queues);
  return async () => {
    await Promise.all([stopWorker(), handOver()]);
    await Promise.all([closeMcpConnections(), flushSpans()]);
  };
}
