// Uploads a corpus to a knowledge base in a PostgreSQL of its own, indexes it on the queue, and scores the searches.
// With --scale, it compares indexing the corpus with indexing ten copies of it instead, each in a new process.

import { execFileSync } from "node:child_process";
import { createReadStream, readFileSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { createGunzip } from "node:zlib";
import { fail } from "../bin/prepare.mjs";
import { admin, jiti, withWorkspace } from "./with-workspace.mjs";

const TARGET = 0.7;
const DEPTH = 10;
const SCALE = 10;
const BASE = "corpus";

/** @type {typeof import("../lib/worker/job-worker.ts")} */
const { startWorker } = await jiti.import("../lib/worker/job-worker.ts");
/** @type {typeof import("../lib/catalog/entries.ts")} */
const { putEntry } = await jiti.import("../lib/catalog/entries.ts");
/** @type {typeof import("../lib/knowledge/documents.ts")} */
const { addDocuments, listDocuments, withCounts } = await jiti.import("../lib/knowledge/documents.ts");
/** @type {typeof import("../lib/knowledge/search.ts")} */
const { searchBase } = await jiti.import("../lib/knowledge/search.ts");

/** @param {string} data @param {number} copies */
async function index(data, copies) {
  const base = await putEntry(admin, "knowledge", BASE, { name: "Corpus" });
  const started = performance.now();
  let documents = 0;
  for (let copy = 0; copy < copies; copy++) {
    /** @type {File[]} */
    const batch = [];
    const input = createReadStream(path.join(data, "corpus.jsonl.gz")).pipe(createGunzip());
    for await (const line of createInterface({ input })) {
      const { id, title, text } = JSON.parse(line);
      documents++;
      batch.push(new File([`${title}\n\n${text}`], `${id}${copy ? `-${copy}` : ""}.txt`));
      if (batch.length === 100) await addDocuments(admin, BASE, batch.splice(0));
    }
    if (batch.length > 0) await addDocuments(admin, BASE, batch);
  }
  while ((await listDocuments(BASE, { status: "pending", limit: 1 })).data.length > 0) await sleep(250);
  const seconds = (performance.now() - started) / 1000;
  const { ready } = (await withCounts(base)).documents;
  if (ready !== documents) throw new Error(`Only ${ready} of ${documents} documents were indexed.`);
  return { documents, seconds, megabytes: process.resourceUsage().maxRSS / 1024 };
}

/** @param {Awaited<ReturnType<typeof index>>} indexed */
const describe = ({ documents, seconds, megabytes }) =>
  `${documents} documents indexed in ${seconds.toFixed(1)} s, with a peak of ${megabytes.toFixed(0)} MB`;

/** @param {number[]} grades */
const gain = (grades) => grades.slice(0, DEPTH).reduce((sum, grade, place) => sum + grade / Math.log2(place + 2), 0);

/** @param {string} data */
async function score(data) {
  const queries = readFileSync(path.join(data, "queries.jsonl"), "utf8").trim().split("\n");
  const started = performance.now();
  let total = 0;
  for (const line of queries) {
    /** @type {{text: string, relevant: Record<string, number>}} */
    const { text, relevant } = JSON.parse(line);
    const hits = await searchBase(admin, BASE, text, 3 * DEPTH);
    const ranked = [...new Set(hits.map(({ document }) => path.parse(document).name))];
    total += gain(ranked.map((id) => relevant[id] ?? 0)) / gain(Object.values(relevant).sort((a, b) => b - a));
  }
  const each = (performance.now() - started) / queries.length;
  const ndcg = total / queries.length;
  console.log(`nDCG@${DEPTH} ${ndcg.toFixed(3)} on ${queries.length} queries, ${each.toFixed(0)} ms each`);
  if (!(ndcg >= TARGET)) throw new Error(`nDCG@${DEPTH} must be at least ${TARGET}.`);
}

/** @param {string} data */
function compareSizes(data) {
  const [small, large] = [1, SCALE].map((copies) => {
    const args = [import.meta.filename, data, `--copies=${copies}`];
    const output = execFileSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
    const indexed = JSON.parse(output.trim().split("\n").at(-1) ?? "");
    console.log(describe(indexed));
    return indexed;
  });
  const [time, memory] = [large.seconds / small.seconds, large.megabytes / small.megabytes];
  console.log(`${SCALE} times the corpus: ${time.toFixed(1)} times the time, ${memory.toFixed(1)} times the memory`);
  if (time > SCALE || memory > SCALE) throw new Error(`Neither ratio may be above ${SCALE}.`);
}

/** @param {() => Promise<void>} work */
function withServer(work) {
  return withWorkspace(async (_, onEnd) => {
    onEnd(await startWorker());
    await work();
  });
}

try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { scale: { type: "boolean" }, copies: { type: "string" } },
  });
  const [data] = positionals;
  if (!data) throw new Error("Usage: npm run bench:retrieval -- DIR [--scale]");
  if (values.scale) compareSizes(data);
  else if (values.copies)
    await withServer(async () => console.log(JSON.stringify(await index(data, Number(values.copies)))));
  else {
    await withServer(async () => {
      console.log(describe(await index(data, 1)));
      await score(data);
    });
  }
} catch (error) {
  fail(error);
}
