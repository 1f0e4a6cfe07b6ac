import { closeMcpConnections } from "../catalog/mcp-connections.ts";
import { log } from "../core/log.ts";
import { oneAtATime } from "../core/one-at-a-time.ts";
import { dispatchQueuedRuns } from "../runs/execute/dispatch.ts";
import { handOverRuns, recoverLostWork } from "../runs/execute/leases.ts";
import { features, startFeatures } from "../runs/feature.ts";
import { startWorker } from "./job-worker.ts";

const HOUR_MS = 60 * 60 * 1000;

function startHousekeeping(): () => Promise<void> {
  const onError = (err: unknown): void => log.error({ err }, "A piece of housekeeping failed");
  const rounds = oneAtATime(async () => {
    for (const feature of features()) await feature.hourly?.().catch(onError);
  }, onError);
  const timer = setInterval(rounds.request, HOUR_MS);
  rounds.request();
  return () => {
    clearInterval(timer);
    return rounds.stop();
  };
}

/** Starts all that works on runs and jobs apart from requests. Returns the function that hands it over and stops. */
export async function startBackgroundWork(queues?: string[]): Promise<() => Promise<void>> {
  const stopFeatures = await startFeatures();
  const stopHousekeeping = startHousekeeping();
  const stopRecovering = recoverLostWork(queues);
  const stopDispatching = dispatchQueuedRuns(queues);
  const stopWorker = await startWorker(queues);
  return async () => {
    await Promise.all([stopRecovering(), stopDispatching(), stopHousekeeping()]);
    await Promise.all([stopWorker(), handOverRuns()]);
    await Promise.all([closeMcpConnections(), stopFeatures()]);
  };
}
