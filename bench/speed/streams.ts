// What a streamed answer costs, beside the AI SDK and a byte pipe.
import { type Figures, inTurns, median, quantile, ratio } from "./figures.ts";
import { cpuMs } from "./processes.ts";
import { lostOf, readStream } from "./read-stream.ts";
import type { Rig, Side } from "./rig.ts";

const ANSWER = { tokens: 400, delayMs: 10 };
/** Few enough to leave two cores some room. A saturated machine reads many tokens at once, which makes each look cheaper. */
const STREAMS = 50;
const EARLIER_TURNS = 20;

async function cpuPerToken(side: Side): Promise<number> {
  const before = cpuMs(side.pids);
  if ((await lostOf(side, STREAMS, ANSWER)) > 0) throw new Error("A stream was not whole, so its cost means nothing.");
  return ((cpuMs(side.pids) - before) * 1000) / (STREAMS * ANSWER.tokens);
}

async function firstTokenMs(side: Side): Promise<number> {
  const { arrivals, isWhole } = await readStream(side, { tokens: 5, delayMs: 0 });
  if (!isWhole) throw new Error("A stream was not whole, so its time means nothing.");
  return arrivals[0] ?? Number.NaN;
}

function summarise(name: string, unit: string, [ours = [], baseline = [], pipe = []]: number[][]): Figures {
  const capitalised = name.replace(/^./, (letter) => letter.toUpperCase());
  return {
    [`${name}${unit}`]: median(ours),
    [`baseline${capitalised}${unit}`]: median(baseline),
    [`pipe${capitalised}${unit}`]: median(pipe),
    ...ratio(`${name}Ratio`, ours, baseline),
  };
}

async function compare(sides: Side[], [cpuName, firstName]: [string, string]): Promise<Figures> {
  const cpu = await inTurns(sides, { warmUp: 2, rounds: 9 }, cpuPerToken);
  const first = await inTurns(sides, { warmUp: 50, rounds: 201 }, firstTokenMs);
  return { ...summarise(cpuName, "Us", cpu), ...summarise(firstName, "Ms", first) };
}

/** A new conversation with a bare model. The gaps are those between the pieces of one stream on an idle server. */
export async function plainStreams(rig: Rig): Promise<Figures> {
  const ours = rig.ours({ model: "chat" });
  const figures = await compare([ours, rig.baseline("chat"), rig.baseline("pipe")], ["cpuPerToken", "firstToken"]);
  const { arrivals } = await readStream(ours, ANSWER);
  const gaps = arrivals.slice(1).map((at, index) => at - (arrivals[index] ?? 0));
  return { ...figures, usualGapMs: median(gaps), longestGapMs: quantile(gaps, 1) };
}

/** What people really run: the built-in assistant, under a budget, far into a conversation. */
export async function everydayStreams(rig: Rig): Promise<Figures> {
  const { admin } = rig;
  await admin.put("/budgets/everyone", { scope: "org", period: "month", limitUsd: "100000" });
  const history = [];
  let turn: { conversationId?: string; parentMessageId?: string } = {};
  while (history.length < 2 * EARLIER_TURNS) {
    const input = "150 0 What follows from that, and what should we do about it next?";
    const { conversationId, messageId, text } = await admin.run({ input, agent: "default", ...turn });
    turn = { conversationId, parentMessageId: messageId };
    history.push({ role: "user", content: input }, { role: "assistant", content: text });
  }
  // Every answer branches from the same message, so that each has the same history.
  const sides = [rig.ours({ agent: "default", ...turn }), rig.baseline("chat", history), rig.baseline("pipe", history)];
  const figures = await compare(sides, ["everydayCpuPerToken", "everydayFirstToken"]);
  await admin.delete("/budgets/everyone");
  return figures;
}
