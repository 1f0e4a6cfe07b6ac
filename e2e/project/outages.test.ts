import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { get, type IncomingMessage } from "node:http";
import path from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, expect, test } from "vitest";
import { binariesFor, databaseAccount } from "../../lib/db/embedded/binaries.ts";
import { startEmbeddedDatabase } from "../../lib/db/embedded/server.ts";
import { startSimulator } from "../simulator/index.ts";
import { serverNode } from "../support/cluster.ts";
import { temporaryFolder } from "../support/postgres.ts";
import { gate } from "../support/serve.ts";
import { connectModels } from "../support/workspace.ts";

// A PostgreSQL of its own, since the other tests must keep theirs.
const folder = temporaryFolder();
const database = await startEmbeddedDatabase(folder);
const [vendor, node] = await Promise.all([startSimulator(), serverNode(database.url).start()]);
const { admin } = node;
await connectModels(admin, vendor);
afterAll(async () => {
  await Promise.all([node.stop(), vendor.close()]);
  await database.stop();
  rmSync(folder, { recursive: true, force: true });
});

function control(...args: string[]) {
  const account = databaseAccount();
  const program = path.join(binariesFor(account), "pg_ctl");
  const options = { ...account, cwd: path.join(folder, "postgres"), stdio: "ignore" as const };
  expect(spawnSync(program, [...args, "--wait", "--pgdata", "data"], options).status).toBe(0);
}

test("a reader that never reads holds up neither the run nor another reader, and loses nothing", async () => {
  // More than the buffers of a socket hold.
  const pieces = Array.from({ length: 120 }, (_, index) => `${index}`.padEnd(50_000, "."));
  const after = gate();
  vendor.reply({ after, text: pieces });
  const reader = await admin.stream({ input: "Go" });
  const { runId } = await reader.until("run.started");
  const request = get(`${admin.url}/api/v1/runs/${runId}/events`, {
    headers: { authorization: `Bearer ${admin.key}` },
  });
  const [idle] = (await once(request, "response")) as [IncomingMessage];
  after.open();

  expect((await reader.run()).status).toBe("completed");
  expect(idle.complete).toBe(false);
  const events = [...(await text(idle)).matchAll(/^data: (.*)$/gm)].map(([, data]) => JSON.parse(data as string));
  const received = events.map((event) => (event.type === "text.delta" ? event.text : "")).join("");
  expect(received === pieces.join("")).toBe(true);
});

test("while PostgreSQL is down the server says so, and the answer in progress ends once it is back", async () => {
  const rest = gate();
  vendor.reply(() => ({ text: ["One ", rest, "two."] }));
  const { runId } = await (await admin.stream({ input: "Go" })).until("text.delta");
  const health = async () => (await fetch(`${admin.url}/api/health`)).status;

  control("stop", "--mode=immediate");
  try {
    rest.open();
    expect(await health()).toBe(503);
    expect(await admin.send("POST", "/runs", { input: "Go" })).toMatchObject({
      status: 503,
      body: { error: { message: expect.stringContaining("database") } },
    });
  } finally {
    control("start", "--log", "server.log", "--options", `-p ${new URL(database.url).port}`);
  }
  await expect.poll(health).toBe(200);
  await expect
    .poll(async () => (await admin.send("GET", `/runs/${runId}`)).body)
    .toMatchObject({ status: "completed", text: "One two." });
});
