// How much a server holds, and where the work of two falls.
import type { Figures } from "./figures.ts";
import { cpuMs, peakMemoryMb } from "./processes.ts";
import { lostOf } from "./read-stream.ts";
import type { Rig } from "./rig.ts";

export async function openStreams(rig: Rig): Promise<Figures> {
  const lost = await lostOf(rig.ours({ model: "chat" }), 1000, { tokens: 400, delayMs: 50, together: 1000 });
  return { lostOf1000Streams: lost, appPeakMemoryMb: peakMemoryMb(rig.first.pid) };
}

const ANSWER = { tokens: 400, delayMs: 20 };
const STREAMS_PER_NODE = 100;
const ROUNDS = 3;

/** Two servers on one database, with half of the streams each, under one budget. */
export async function twoNodes(rig: Rig): Promise<Figures> {
  const nodes = [rig.first, await rig.addNode()];
  await rig.admin.put("/budgets/everyone", { scope: "org", period: "month", limitUsd: "100000" });
  const round = async (): Promise<number> => {
    const sides = nodes.map((node) => rig.ours({ agent: "default" }, node));
    const lost = await Promise.all(sides.map((side) => lostOf(side, STREAMS_PER_NODE, ANSWER)));
    return lost.reduce((sum, count) => sum + count);
  };
  // To warm the new node up.
  let lost = (await round()) + (await round());
  const pids = [...nodes.map(({ pid }) => pid), rig.postgresPid];
  const before = pids.map((pid) => cpuMs([pid]));
  for (let count = 0; count < ROUNDS; count++) lost += await round();
  const [first = 0, second = 0, postgres = 0] = pids.map((pid, index) => cpuMs([pid]) - (before[index] ?? 0));
  await rig.admin.delete("/budgets/everyone");

  const all = first + second + postgres;
  const answers = ROUNDS * nodes.length * STREAMS_PER_NODE;
  return {
    lostOnTwoNodes: lost,
    firstNodeShare: first / all,
    secondNodeShare: second / all,
    postgresShare: postgres / all,
    nodeMsPerAnswer: (first + second) / answers,
    postgresMsPerAnswer: postgres / answers,
  };
}
