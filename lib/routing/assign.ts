import { json } from "../db/client.ts";
import type { Execution } from "../runs/execute/execute.ts";
import type { RunRow } from "../runs/store/rows.ts";
import type { RunPlan } from "../runs/store/spec.ts";

/** Changes who answers a run that has made no call yet: in its row, in its stream, and in `run` itself. */
export async function assign(
  run: RunRow,
  { log }: Execution,
  { agentKey, agentVersion, spec }: RunPlan,
): Promise<void> {
  const { agentName, model, routing = null, modelReason = null } = spec;
  const assigned = { agent: agentKey, agentName, model, routing, modelReason, hasSchema: spec.output !== undefined };
  await log.commit([{ type: "run.assigned", runId: run.id, ...assigned }], async (tx) => {
    await tx.run.updateMany({ where: { id: run.id }, data: { agentKey, agentVersion, spec: json(spec) } });
  });
  Object.assign(run, { agentKey, agentVersion, spec });
}
