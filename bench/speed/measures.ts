import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { createParser } from "eventsource-parser";
import { chromiumOnPath } from "../../bin/test-programs.mjs";
import { cpuMs, peakMemoryMb } from "./processes.ts";
import type { Rig, Side } from "./rig.ts";

export type Figures = Record<string, number>;

const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;

/** Reads one whole stream, in either side's format. */
async function stream(side: Side, tokens: number, delayMs: number): Promise<{ firstMs: number; isWhole: boolean }> {
  const start = performance.now();
  let firstMs = Number.NaN;
  let text = "";
  const parser = createParser({
    onEvent({ data }) {
      const event = data.startsWith("{") ? JSON.parse(data) : {};
      if (event.type !== "text.delta" && event.type !== "text-delta") return;
      if (!text) firstMs = performance.now() - start;
      text += event.text ?? event.delta;
    },
  });
  for await (const piece of (await side.ask(`${tokens} ${delayMs}`)).body?.pipeThrough(new TextDecoderStream()) ?? [])
    parser.feed(piece);
  return { firstMs, isWhole: text === "tok ".repeat(tokens) };
}

async function lostOf(side: Side, streams: number, tokens: number, delayMs: number): Promise<number> {
  const results = await Promise.allSettled(Array.from({ length: streams }, () => stream(side, tokens, delayMs)));
  return results.filter((result) => result.status === "rejected" || !result.value.isWhole).length;
}

async function cpuPerToken(side: Side): Promise<number> {
  const before = cpuMs(side.pids);
  if ((await lostOf(side, 100, 400, 10)) > 0) throw new Error("A stream was not whole, so its cost means nothing.");
  return ((cpuMs(side.pids) - before) * 1000) / (100 * 400);
}

/** The two take turns, so that a change in the machine's load falls on both. The first `warmUp` rounds are dropped. */
async function inTurns<Subject>(
  subjects: Subject[],
  warmUp: number,
  rounds: number,
  measure: (subject: Subject) => Promise<number>,
): Promise<number[]> {
  const samples = subjects.map((): number[] => []);
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const [index, subject] of subjects.entries()) samples[index]?.push(await measure(subject));
  }
  return samples.map((values) => median(values.slice(warmUp)));
}

async function streaming({ ours, baseline }: Rig): Promise<Figures> {
  const [cpu = 0, baseCpu = 0] = await inTurns([ours, baseline], 1, 3, cpuPerToken);
  const [first = 0, baseFirst = 0] = await inTurns(
    [ours, baseline],
    10,
    51,
    async (side) => (await stream(side, 5, 0)).firstMs,
  );
  return {
    cpuPerTokenUs: cpu,
    baselineCpuPerTokenUs: baseCpu,
    cpuPerTokenRatio: cpu / baseCpu,
    firstTokenMs: first,
    baselineFirstTokenMs: baseFirst,
    firstTokenRatio: first / baseFirst,
  };
}

async function load({ ours }: Rig): Promise<Figures> {
  return { lostOf500Streams: await lostOf(ours, 500, 400, 50), appPeakMemoryMb: peakMemoryMb(ours.pids[0] ?? 0) };
}

async function openChat({ admin }: Rig): Promise<Figures> {
  const chats = [];
  for (const messages of [20, 2000]) {
    const { conversationId } = await admin.run({ input: "60", model: "chat" });
    for (let turn = 2; turn < messages / 2; turn++) await admin.run({ input: "60", conversationId });
    await admin.run({ input: "60 0 The last question", conversationId });
    chats.push(conversationId);
  }
  const browser = await chromium.launch({ executablePath: chromiumOnPath() });
  try {
    const page = await browser.newPage({ bypassCSP: true, extraHTTPHeaders: { authorization: `Bearer ${admin.key}` } });
    const [short = 0, long = 0] = await inTurns(chats, 2, 9, async (id) => {
      await page.goto("about:blank");
      const start = performance.now();
      await page.goto(`${admin.url}/c/${id}`, { waitUntil: "commit" });
      await page.waitForFunction(
        `document.querySelector("main")?.innerText.includes("The last question") && document.querySelector("#composer:not([readonly])")`,
      );
      return performance.now() - start;
    });
    return { openShortChatMs: short, openLongChatMs: long, openChatRatio: long / short };
  } finally {
    await browser.close();
  }
}

async function bundle({ admin }: Rig): Promise<Figures> {
  const html = await (await fetch(admin.url, { headers: { authorization: `Bearer ${admin.key}` } })).text();
  // A `nomodule` script is for browsers too old to run the app, and no other fetches it.
  const tags = html.match(/<script[^>]* src="[^>]*>/g)?.filter((tag) => !/nomodule/i.test(tag)) ?? [];
  const sources = new Set(tags.map((tag) => / src="([^"]+)"/.exec(tag)?.[1]));
  const sizes = await Promise.all(
    [...sources].map(async (source) => gzipSync(await (await fetch(admin.url + source)).arrayBuffer()).length),
  );
  return { firstLoadKb: sizes.reduce((sum, size) => sum + size, 0) / 1000 };
}

export const MEASURES: Record<string, (rig: Rig) => Promise<Figures>> = {
  stream: streaming,
  load,
  open: openChat,
  bundle,
};
