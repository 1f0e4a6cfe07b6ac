// RECORD=1 keeps this version's backup beside the earlier ones, which are never changed.
import { copyFileSync, readdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { version } from "../../package.json";
import { startSimulator } from "../simulator/index.ts";
import { serverNode } from "../support/cluster.ts";
import { createDatabase, temporaryFolder } from "../support/postgres.ts";
import { launch } from "../support/server-process.ts";
import { makeEveryRecord } from "./every-record.ts";

const folder = temporaryFolder();
afterAll(() => rmSync(folder, { recursive: true }));

async function command(args: string[], env: Record<string, string>) {
  const process = launch(args, env, folder);
  expect(await process.exited, process.output()).toBe(0);
  return process.output();
}

function tablesIn(file: string) {
  const tables: Record<string, Record<string, string | null>[]> = {};
  let current = { table: "", columns: [] as string[] };
  for (const text of gunzipSync(readFileSync(file)).toString().trim().split("\n")) {
    const line = JSON.parse(text);
    if (line.table) [current, tables[line.table]] = [line, []];
    else if (Array.isArray(line))
      tables[current.table]?.push(Object.fromEntries(current.columns.map((name, index) => [name, line[index]])));
  }
  return tables;
}

test("the workspace that is kept for each release has a row in every table", async ({ onTestFinished }) => {
  const vendor = await startSimulator();
  const node = await serverNode(await createDatabase()).start();
  onTestFinished(async () => void (await Promise.all([node.stop(), vendor.close()])));
  await makeEveryRecord(node.admin, vendor);
  const file = path.join(folder, "new");
  await command(["backup", file], node.env);
  expect(Object.entries(tablesIn(file)).flatMap(([name, rows]) => (rows.length === 0 ? [name] : []))).toEqual([]);
  if (process.env.RECORD) copyFileSync(file, path.join(import.meta.dirname, `${version}.backup`));
}, 120_000);

test.for(readdirSync(import.meta.dirname).filter((name) => name.endsWith(".backup")))(
  "%s restores whole, and its chats open",
  { timeout: 120_000 },
  async (name, { onTestFinished }) => {
    const kept = path.join(import.meta.dirname, name);
    const node = serverNode(await createDatabase());
    expect(await command(["restore", kept], node.env)).toContain("is the one that goes with it");
    await command(["backup", name], node.env);
    const now = tablesIn(path.join(folder, name));
    for (const [table, rows] of Object.entries(tablesIn(kept)))
      expect(now[table], table).toEqual(expect.arrayContaining(rows.map((row) => expect.objectContaining(row))));

    const { admin } = await node.start();
    onTestFinished(async () => void (await node.stop()));
    const chats = [];
    for (const { id } of (await admin.get("/conversations")).data)
      chats.push((await admin.get(`/conversations/${id}/messages`)).data);
    expect(chats.map((messages) => messages.at(-1).run)).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ text: "Thirty days, «всего» 😀", reasoning: "Look it up." }),
        expect.objectContaining({ status: "waiting_approval" }),
        expect.objectContaining({ structured: { sum: 3 } }),
      ]),
    );
    expect((await admin.get("/memories")).data).toMatchObject([{ text: "Prefers euros." }]);
    expect((await admin.get("/knowledge/handbook/documents")).data).toMatchObject([{ name: "leave.md" }]);
  },
);
