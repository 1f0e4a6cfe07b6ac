import { closeMcpConnections } from "../catalog/mcp-connections.ts";
import { keepLeases } from "../runs/execute/leases.ts";
import { startFeatures } from "../runs/feature.ts";
import { startWorker } from "./job-worker.ts";

/** Starts all that works on runs and jobs apart from requests. Returns the function that hands it over and stops. */
export async function startBackgroundWork(queues?: string[]): Promise<() => Promise<void>> {
  const stopFeatures = await startFeatures();
  const handOver = keepLeases({ queues });
  const stopWorker = await startWorker(queues);
  return async () => {
    await Promise.all([stopWorker(), handOver()]);
    await Promise.all([closeMcpConnections(), stopFeatures()]);
  };
}
