// The memory of an idle server, beside the last release's. Several of each run side by side. Linux only.
import { readFileSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { startSimulator } from "../e2e/simulator/index.ts";
import { ADMIN, Client } from "../e2e/support/client.ts";
import { temporaryFolder } from "../e2e/support/postgres.ts";
import { launch } from "../e2e/support/server-process.ts";
import { signInWithPassword } from "../e2e/support/sign-in.ts";
import { buildLastRelease, RELEASE, TODAYS_COMMAND } from "../e2e/upgrade/last-release.ts";

const PAIRS = Number(process.env.PAIRS ?? 5);
const PAIR_EVERY_MS = 10_000;
/** The thread that renews leases ends a minute after the last run, and V8 gives memory back only after some quiet. */
const IDLE_MS = 100_000;

type Figures = Record<string, number>;

function megabytes(pid: number, field: "Rss" | "Pss_Anon" | "Pss_Shmem"): number {
  const line = new RegExp(`^${field}:\\s+(\\d+)`, "m").exec(readFileSync(`/proc/${pid}/smaps_rollup`, "utf8"));
  return Number(line?.[1]) / 1024;
}

function family(pid: number): number[] {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [];
  return [pid, ...children.map(Number).flatMap(family)];
}

/** PostgreSQL's processes share most of their pages, so the total counts each one's share, and no program's file. */
async function whenIdle(moment: string, server: number, folder: string): Promise<Figures> {
  await sleep(IDLE_MS);
  const database = Number.parseInt(readFileSync(`${folder}/postgres/data/postmaster.pid`, "utf8"), 10);
  const shares = [server, database]
    .flatMap(family)
    .map((pid) => megabytes(pid, "Pss_Anon") + megabytes(pid, "Pss_Shmem"));
  return {
    [`${moment}: server (RSS)`]: megabytes(server, "Rss"),
    [`${moment}: with PostgreSQL (PSS, no files)`]: shares.reduce((sum, share) => sum + share),
  };
}

async function openPageAndChat(admin: Client): Promise<void> {
  await admin.put("/providers/vendor", vendor.provider("openai-compatible"));
  await admin.put("/models/chat", { provider: "vendor", name: "gpt-4o", price: { input: 3, output: 15 } });
  const page = await (await signInWithPassword(admin.url, ADMIN)).fetch(admin.url);
  if (!(await page.text()).includes('id="composer"')) throw new Error(`The chat page answered ${page.status}.`);
  const run = await (await admin.stream({ input: "Hello", model: "chat" })).run();
  if (run.status !== "completed") throw new Error(`The chat ended as ${run.status}.`);
  for (const route of ["/conversations", `/conversations/${run.conversationId}/messages`]) await admin.get(route);
}

async function measure(command: string[], turn: number): Promise<Figures> {
  await sleep(turn * PAIR_EVERY_MS);
  const folder = temporaryFolder();
  const { email, password, key } = ADMIN;
  const env = { SWITCHBOARD_ADMIN_EMAIL: email, SWITCHBOARD_ADMIN_PASSWORD: password, SWITCHBOARD_ADMIN_KEY: key };
  const server = launch(["start", "--port", "0", "--data-dir", folder], env, folder, command);
  try {
    const admin = new Client(await server.ready(), key);
    const started = await whenIdle("After the start", server.pid, folder);
    await openPageAndChat(admin);
    return { ...started, ...(await whenIdle("After a page and a chat", server.pid, folder)) };
  } finally {
    await server.stop();
    rmSync(folder, { recursive: true });
  }
}

function summary(servers: Figures[], name: string): { median: number; text: string } {
  const sorted = servers.map((figures) => Math.round(figures[name] ?? 0)).sort((a, b) => a - b);
  const median = sorted[sorted.length >> 1] ?? 0;
  return { median, text: `${median} (${sorted[0]} to ${sorted.at(-1)})` };
}

const release = buildLastRelease();
const vendor = await startSimulator();
console.log(`Measuring ${PAIRS} servers of each, which takes about five minutes`);
const measureAll = (command: string[]): Promise<Figures[]> =>
  Promise.all(Array.from({ length: PAIRS }, (_, turn) => measure(command, turn)));
const [released, today] = await Promise.all([measureAll(release), measureAll(TODAYS_COMMAND)]);
await vendor.close();

const table: Record<string, object> = {};
for (const name of Object.keys(today[0] ?? {})) {
  const [then, now] = [summary(released, name), summary(today, name)];
  table[name] = { [RELEASE.version]: then.text, today: now.text };
  if (now.median > then.median) process.exitCode = 1;
}
console.log(`MB after ${IDLE_MS / 1000} idle seconds on Node ${process.versions.node}: the median (least to most)`);
console.table(table);
if (process.exitCode) console.error("An idle server takes more memory than the release did.");
