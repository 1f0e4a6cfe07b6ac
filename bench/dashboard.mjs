// Times the cost dashboard over 10,000 ledger rows and over 1,000,000, in a PostgreSQL of its own.
import { readFileSync, rmSync } from "node:fs";
import { createJiti } from "jiti";
import { fail } from "../bin/prepare.mjs";

const SIZES = [10_000, 1_000_000];
const TARGET = 3;
const ROUNDS = 15;
const BATCH = 10_000;
const CASES = { "No filter": {}, "One user": { user: "user-7" }, "One model": { model: "model-1" } };

const jiti = createJiti(import.meta.url);
/** @type {typeof import("../e2e/support/postgres.ts")} */
const { query, temporaryFolder } = await jiti.import("../e2e/support/postgres.ts");
/** @type {typeof import("../lib/db/embedded/server.ts")} */
const { startEmbeddedDatabase } = await jiti.import("../lib/db/embedded/server.ts");
/** @type {typeof import("../lib/cli/open-runtime.ts")} */
const { openRuntime } = await jiti.import("../lib/cli/open-runtime.ts");
/** @type {typeof import("../lib/db/runtime.ts")} */
const { runtime, setRuntime } = await jiti.import("../lib/db/runtime.ts");
/** @type {typeof import("../lib/costs/reports/dashboard.ts")} */
const { reportDashboard } = await jiti.import("../lib/costs/reports/dashboard.ts");
/** @type {typeof import("../lib/costs/reports/days.ts")} */
const { addDays, todayIn } = await jiti.import("../lib/costs/reports/days.ts");

/** @type {import("../lib/auth/actor.ts").Actor} */
const admin = { id: "admin", email: "admin@example.com", name: "Admin", role: "admin", groups: [] };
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

/** @param {string} server @param {(() => Promise<void>)[]} cleanUps */
async function measure(server, cleanUps) {
  const runtimes = [];
  for (const size of SIZES) {
    console.log(`Writing ${size.toLocaleString("en-US")} ledger rows…`);
    await query(server, `CREATE DATABASE rows_${size}`);
    const url = server.replace(/\/postgres$/, `/rows_${size}`);
    cleanUps.unshift(await openRuntime(url, { secret: "unused", leaseSeconds: 15, environment: {} }));
    runtimes.push(runtime());
    await fill(url, size);
    const { calls } = await time({});
    if (calls !== size) throw new Error(`The dashboard counts ${calls} of ${size} calls.`);
  }
  const ratios = [];
  for (const [name, filter] of Object.entries(CASES)) {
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
      `${name.padEnd(12)}${small.toFixed(0)} ms, then ${large.toFixed(0)} ms: ${(large / small).toFixed(2)} times`,
    );
    ratios.push(large / small);
  }
  if (!(Number(ratios[0]) <= TARGET)) throw new Error(`With no filter, the ratio must be ${TARGET} or less.`);
}

const folder = temporaryFolder();
const cleanUps = [async () => rmSync(folder, { recursive: true, force: true })];
try {
  try {
    const database = await startEmbeddedDatabase(folder);
    cleanUps.unshift(database.stop);
    await measure(database.url, cleanUps);
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
} catch (error) {
  fail(error);
}
