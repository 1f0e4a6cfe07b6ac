// Times the cost dashboard over 10,000 ledger rows and over 1,000,000, in a PostgreSQL of its own.

import { readFileSync } from "node:fs";
import { fail } from "../bin/prepare.mjs";
import { admin, connect, jiti, withWorkspace } from "./with-workspace.mjs";

const SIZES = [10_000, 1_000_000];
const TARGET = 3;
const ROUNDS = 15;
const BATCH = 10_000;
const CASES = {
  "No filter": {},
  "One user": { user: "user-7" },
  "One model": { model: "model-1" },
  "One agent": { agent: "agent-3" },
};
/** Each keeps about a third of the calls or more, and so reads much of the daily sums. They are timed without a target. */
const BROAD_CASES = {
  "One group": { group: "group-1" },
  "One provider": { provider: "provider-1" },
  "One purpose": { purpose: "answer" },
};

/** @type {typeof import("../e2e/support/postgres.ts")} */
const { query } = await jiti.import("../e2e/support/postgres.ts");
/** @type {typeof import("../lib/db/runtime.ts")} */
const { runtime, setRuntime } = await jiti.import("../lib/db/runtime.ts");
/** @type {typeof import("../lib/costs/reports/dashboard.ts")} */
const { reportDashboard } = await jiti.import("../lib/costs/reports/dashboard.ts");
/** @type {typeof import("../lib/costs/reports/days.ts")} */
const { addDays, todayIn } = await jiti.import("../lib/costs/reports/days.ts");

const to = todayIn("UTC");
const from = addDays(to, -89);

/** @param {string} url @param {number} size */
async function fill(url, size) {
  await query(url, readFileSync(new URL("dashboard.sql", import.meta.url), "utf8"));
  for (let first = 0; first < size; first += BATCH)
    await query(url, "SELECT add_sample_usage($1, $2, $3, $4)", [first, BATCH, size, from]);
  await query(url, "VACUUM ANALYZE");
}

/** Every query of the page but the budget bars, and the JSON that is sent. @param {object} filter */
async function time(filter) {
  const started = performance.now();
  const dashboard = await reportDashboard(admin, { from, to, ...filter });
  JSON.stringify(dashboard);
  return { milliseconds: performance.now() - started, calls: dashboard.current.total.calls };
}

/** @param {string} server @param {(undo: () => Promise<void>) => void} onEnd */
async function measure(server, onEnd) {
  const runtimes = [];
  for (const size of SIZES) {
    console.log(`Writing ${size.toLocaleString("en-US")} ledger rows…`);
    await query(server, `CREATE DATABASE rows_${size}`);
    const url = server.replace(/\/postgres$/, `/rows_${size}`);
    onEnd(await connect(url));
    runtimes.push(runtime());
    await fill(url, size);
    const { calls } = await time({});
    if (calls !== size) throw new Error(`The dashboard counts ${calls} of ${size} calls.`);
  }
  const missed = [];
  for (const [name, filter] of Object.entries({ ...CASES, ...BROAD_CASES })) {
    /** @type {number[][]} */
    const times = SIZES.map(() => []);
    // The sizes take turns, so that other load on the machine slows both.
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, one] of runtimes.entries()) {
        setRuntime(one);
        times[index]?.push((await time(filter)).milliseconds);
      }
    }
    const [small = 0, large = 0] = times.map((all) => all.sort((a, b) => a - b)[ROUNDS >> 1]);
    console.log(
      `${name.padEnd(14)}${small.toFixed(0)} ms, then ${large.toFixed(0)} ms: ${(large / small).toFixed(2)} times`,
    );
    if (name in CASES && !(large / small <= TARGET)) missed.push(name);
  }
  const started = performance.now();
  await runtime().db.$executeRaw`SELECT rebuild_usage_days()`;
  console.log(`Making the larger one's sums afresh takes ${((performance.now() - started) / 1000).toFixed(0)} s.`);
  if (missed.length > 0) throw new Error(`The ratio must be ${TARGET} or less, and is not for: ${missed.join(", ")}.`);
}

await withWorkspace(measure).catch(fail);
