// npm run bench -- [stream] [everyday] [load] [nodes] [open] [bundle] [--json]
import type { Figures } from "./figures.ts";
import { openStreams, twoNodes } from "./load.ts";
import { bundle, openChat } from "./pages.ts";
import { type Rig, startRig } from "./rig.ts";
import { everydayStreams, plainStreams } from "./streams.ts";

const MEASURES: Record<string, (rig: Rig) => Promise<Figures>> = {
  stream: plainStreams,
  everyday: everydayStreams,
  load: openStreams,
  nodes: twoNodes,
  open: openChat,
  bundle,
};

const TARGETS: Figures = {
  cpuPerTokenRatio: 0.55,
  firstTokenRatio: 1.5,
  lostOf1000Streams: 0,
  lostOnTwoNodes: 0,
  appPeakMemoryMb: 1000,
  openChatRatio: 1.5,
  firstLoadKb: 300,
};

const words = process.argv.slice(2).filter((word) => word !== "--json");
const unknown = words.find((word) => !Object.hasOwn(MEASURES, word));
if (unknown || process.platform !== "linux") {
  console.error(
    unknown
      ? `There is no measure "${unknown}". Choose from ${Object.keys(MEASURES).join(", ")}.`
      : "This benchmark needs Linux's /proc.",
  );
  process.exit(1);
}

const rig = await startRig();
const figures: Figures = {};
try {
  for (const [name, measure] of Object.entries(MEASURES)) {
    if (words.length > 0 && !words.includes(name)) continue;
    for (const [figure, value] of Object.entries(await measure(rig))) {
      figures[figure] = Number(value.toFixed(2));
      const target = TARGETS[figure];
      const verdict = target === undefined ? "" : `  (at most ${target}: ${value <= target ? "met" : "MISSED"})`;
      console.log(`${figure.padEnd(32)}${figures[figure]}${verdict}`);
    }
  }
} finally {
  await rig.stop();
}
if (process.argv.includes("--json")) console.log(JSON.stringify(figures));
