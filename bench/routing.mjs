// Measures the router with no model. DIR holds agents.json, and dev.jsonl with a `text` and a `domain` on each line.
import { readFileSync } from "node:fs";
import path from "node:path";
import { createJiti } from "jiti";
import { fail } from "../bin/prepare.mjs";

const TARGET = 0.7;
const OUT_OF_SCOPE = "out_of_scope";

/** @typedef {import("../lib/agents/routing/score.ts").Profile} Profile */
/** @typedef {{ text: string, domain: string, agent: string }} Result */

/** @param {Result[]} results */
function measure(results) {
  /** @param {Result[]} rows */
  const share = (rows) => rows.filter(({ domain, agent }) => agent === domain).length / rows.length;
  return {
    accuracy: share(results.filter(({ domain }) => domain !== OUT_OF_SCOPE)),
    recall: share(results.filter(({ domain }) => domain === OUT_OF_SCOPE)),
  };
}

try {
  const [given] = process.argv.slice(2);
  if (!given) throw new Error("Name a folder with agents.json and dev.jsonl: npm run bench:routing -- DIR");
  /** @param {string} name */
  const read = (name) => readFileSync(path.resolve(process.env.INIT_CWD ?? ".", given, name), "utf8");
  /** @type {Profile[]} */
  const agents = JSON.parse(read("agents.json"));
  const rows = read("dev.jsonl")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

  const jiti = createJiti(import.meta.url);
  /** @type {typeof import("../lib/agents/routing/router.ts")} */
  const { routerOf } = await jiti.import("../lib/agents/routing/router.ts");
  /** @type {typeof import("../lib/catalog/given-entries.ts")} */
  const { DEFAULT_AGENT } = await jiti.import("../lib/catalog/given-entries.ts");

  /**
   * Routes the rows that belong to these agents or to none, with the built-in agent beside them as on a server.
   * @param {Profile[]} profiles
   */
  const routeAmong = (profiles) => {
    const router = routerOf([{ ...DEFAULT_AGENT, key: OUT_OF_SCOPE }, ...profiles], OUT_OF_SCOPE);
    const domains = [OUT_OF_SCOPE, ...profiles.map(({ key }) => key)];
    return rows.filter(({ domain }) => domains.includes(domain)).map((row) => ({ ...row, ...router(row.text) }));
  };
  const started = performance.now();
  const all = routeAmong(agents);
  const milliseconds = (performance.now() - started) / all.length;
  const bare = agents.map((agent) => ({ ...agent, examples: [] }));
  const cases = {
    "All rows": all,
    "Odd lines (tuned on)": all.filter((_, index) => index % 2 === 0),
    "Even lines (held out)": all.filter((_, index) => index % 2 === 1),
    "No examples": routeAmong(bare),
    "One specialist at a time": agents.flatMap((agent) => routeAmong([agent])),
    "Two at a time, no examples": bare.flatMap((_, index) =>
      index % 2 ? [] : routeAmong(bare.slice(index, index + 2)),
    ),
  };

  console.log(`${"".padEnd(28)}In-scope accuracy  Out-of-scope recall`);
  for (const [name, results] of Object.entries(cases)) {
    const figures = Object.values(measure(results)).map((share) => `${(share * 100).toFixed(1)}%`.padEnd(19));
    console.log(`${name.padEnd(28)}${figures.join("")}`.trimEnd());
  }
  const sure = all.filter((result) => result.sure);
  const right = sure.filter(({ domain, agent }) => agent === domain);
  console.log(`Sure of ${sure.length} of ${all.length} rows, and right in ${right.length} of those.`);
  console.log(`${milliseconds.toFixed(2)} ms a message.`);
  const { accuracy, recall } = measure(all);
  if (!(accuracy >= TARGET && recall >= TARGET))
    throw new Error(`Both figures for all rows must reach ${TARGET * 100}%.`);
} catch (error) {
  fail(error);
}
