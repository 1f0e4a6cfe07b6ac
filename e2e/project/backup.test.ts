import { readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { MIGRATIONS } from "../../lib/cli/open-runtime.ts";
import { migrate } from "../../lib/db/migrate.ts";
import { migrateQueue } from "../../lib/jobs/graphile.ts";
import { startSimulator } from "../simulator/index.ts";
import { ADMIN, Client } from "../support/client.ts";
import { PNG, upload } from "../support/files.ts";
import { createDatabase, query, temporaryFolder } from "../support/postgres.ts";
import { launch } from "../support/server-process.ts";
import { connectModels } from "../support/workspace.ts";

const folder = temporaryFolder();
const vendor = await startSimulator();
afterAll(async () => {
  await vendor.close();
  rmSync(folder, { recursive: true });
});

async function command(args: string[], env?: Record<string, string>) {
  const process = launch(args, env, folder);
  return `${await process.exited} ${process.output()}`;
}
const rowsIn = (name: string) =>
  gunzipSync(readFileSync(path.join(folder, name)))
    .toString()
    .split("\n")
    .slice(1);

test(
  "a running embedded database moves whole to an external one; a damaged or newer backup changes nothing",
  { tags: ["slow"] },
  async ({ onTestFinished }) => {
    const first = launch(
      ["start", "--port", "0"],
      { SWITCHBOARD_ADMIN_EMAIL: ADMIN.email, SWITCHBOARD_ADMIN_KEY: ADMIN.key },
      folder,
    );
    onTestFinished(async () => void (await first.stop()));
    const admin = new Client(await first.ready(), ADMIN.key);
    await connectModels(admin, vendor);
    vendor.reply({ reasoning: "Signed.", text: 'Tab\t, "quotes", \\ and 😀' });
    const run = await admin.run({
      input: "Look",
      model: "claude",
      attachments: [(await upload(admin, "снимок.png", PNG)).id],
    });
    await admin.run({ input: "Not kept", temporary: true });
    await admin.run({ input: "Later", queue: { delaySeconds: 3600 } });
    expect(await command(["backup", "one"])).toMatch(/^0 Wrote \d+ rows[\s\S]*Keep the secret in \S+secret with it/);
    expect(await command(["backup", "one/inside"])).toMatch(/^1 \S+inside cannot be written \(ENOTDIR/);

    const env = {
      DATABASE_URL: await createDatabase(),
      SWITCHBOARD_SECRET: readFileSync(path.join(folder, ".switchboard/secret"), "utf8"),
    };
    const whole = readFileSync(path.join(folder, "one"));
    writeFileSync(path.join(folder, "cut"), whole.subarray(0, -30));
    writeFileSync(
      path.join(folder, "newer"),
      gzipSync(gunzipSync(whole).toString().replace('"migrations":[', '$&"9_future",')),
    );
    expect(await command(["restore", "cut"], env)).toMatch(/^1 .*cannot be read as a backup/);
    expect(await command(["restore", "newer"], env)).toMatch(/^1 .*newer Switchboard/);
    expect(await command(["restore", "one"], env)).toMatch(/^0 Restored[\s\S]*is the one that goes with it/);
    expect(await command(["restore", "one"], env)).toMatch(/^1 .*already in use/);
    await command(["backup", "two"], env);
    expect(rowsIn("two").sort()).toEqual(rowsIn("one").sort());

    const second = launch(["start", "--port", "0"], env, folder);
    onTestFinished(async () => void (await second.stop()));
    const moved = new Client(await second.ready(), ADMIN.key);
    expect(await moved.get(`/runs/${run.id}`)).toEqual(run);
    expect((await moved.run({ input: "Again", conversationId: run.conversationId })).status).toBe("completed");
    expect(vendor.rejections).toEqual([]);
  },
  120_000,
);

test("a database that was never used is named as such, and jobs that run one at a time still do after a restore", async () => {
  const [from, to] = [await createDatabase(), await createDatabase()];
  const on = (DATABASE_URL: string) => ({ DATABASE_URL, SWITCHBOARD_SECRET: "a-secret-for-tests-only" });
  expect(await command(["backup", "jobs"], on(from))).toMatch(/^1 .*nothing to back up/);
  await migrate(from, MIGRATIONS, () => migrateQueue(from));
  await query(from, "SELECT graphile_worker.add_job('index', queue_name => 'base:handbook')");
  await command(["backup", "jobs"], on(from));
  await command(["restore", "jobs"], on(to));
  expect(await query(to, "SELECT queue_name FROM graphile_worker.jobs")).toEqual([{ queue_name: "base:handbook" }]);
}, 60_000);
