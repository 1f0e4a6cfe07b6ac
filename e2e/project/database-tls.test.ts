import { chownSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { connectClient } from "../../lib/db/connect-client.ts";
import { databaseAccount } from "../../lib/db/embedded/binaries.ts";
import { startEmbeddedDatabase } from "../../lib/db/embedded/server.ts";
import { startSimulator } from "../simulator/index.ts";
import { selfSignedCertificate } from "../support/certificate.ts";
import { serverNode } from "../support/cluster.ts";
import { query, temporaryFolder } from "../support/postgres.ts";
import { gate } from "../support/serve.ts";
import { launch } from "../support/server-process.ts";

const folder = temporaryFolder();
const database = await startEmbeddedDatabase(folder);
afterAll(async () => {
  await database.stop();
  rmSync(folder, { recursive: true });
});

const withOptions = (options: string) => `${database.url.replace("127.0.0.1", "localhost")}?${options}`;
const outcomeOf = (options: string) =>
  connectClient(withOptions(options)).then(
    (client) => client.end().then(() => "connected"),
    (error) => error.message,
  );

const beforeTls = await outcomeOf("sslmode=require");
const data = path.join(folder, "postgres/data");
const { certificate, key } = selfSignedCertificate(data);
const account = databaseAccount();
if (account) chownSync(key, account.uid, account.gid);
writeFileSync(path.join(data, "pg_hba.conf"), "hostssl all all 127.0.0.1/32 scram-sha-256\n");
for (const setting of ["ssl = on", "fsync = off"]) await query(database.url, `ALTER SYSTEM SET ${setting}`);
await query(database.url, "SELECT pg_reload_conf()");

test("a self-signed certificate is refused in one line, and each setting that the line names works", async () => {
  await expect.poll(() => outcomeOf("sslmode=no-verify")).toBe("connected");
  const worker = launch(["worker"], serverNode(withOptions("sslmode=require")).env);
  expect(await worker.exited).toBe(1);
  expect(worker.output()).toMatch(/^Could not.*self-signed.*sslmode=verify-full&sslrootcert=FILE.*no-verify.*\n$/);
  expect(await outcomeOf(`sslmode=verify-full&sslrootcert=${certificate}`)).toBe("connected");
  expect(await outcomeOf("uselibpqcompat=true&sslmode=require")).toBe("connected");
  expect(await outcomeOf("sslmode=verify-full&sslrootcert=lost.crt")).toMatch(/^DATABASE_URL .*lost\.crt/);
  expect(await outcomeOf("")).toContain("add sslmode=verify-full");
  expect(beforeTls).toContain("sslmode=disable");
});

test("a server's every connection is encrypted, its leases' too, with no warning", { tags: ["slow"] }, async () => {
  const url = withOptions(`sslmode=require&sslrootcert=${certificate}`);
  const [node, vendor] = await Promise.all([serverNode(url).start(), startSimulator()]);
  onTestFinished(async () => void (await Promise.all([node.stop(), vendor.close()])));
  await node.admin.put("/providers/vendor", vendor.provider("openai-compatible"));
  await node.admin.put("/models/chat", { provider: "vendor", name: "gpt-4o" });
  const answer = gate();
  vendor.reply({ text: "Done.", after: answer });
  const stream = await node.admin.stream({ input: "Hi", queue: {} });
  const renewing = `SELECT FROM pg_stat_activity WHERE query LIKE 'WITH l AS (SELECT * FROM unnest%'`;
  await expect.poll(() => query(withOptions("sslmode=no-verify"), renewing)).toHaveLength(1);
  answer.open();
  expect((await stream.run()).text).toBe("Done.");
  const backup = launch(["backup", path.join(folder, "kept")], node.env);
  expect(await backup.exited).toBe(0);
  expect(node.output() + backup.output()).not.toMatch(/warn|"level":[45]0/i);
});
