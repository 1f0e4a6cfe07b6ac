// Switchboard and the baseline side by side on loopback, fed by one simulator.
import { existsSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { VENDOR_KEY } from "../../e2e/simulator/index.ts";
import { ADMIN, Client } from "../../e2e/support/client.ts";
import { temporaryFolder } from "../../e2e/support/postgres.ts";
import { launch, type ServerProcess } from "../../e2e/support/server-process.ts";
import { freePort, startEmbeddedDatabase } from "../../lib/db/embedded/server.ts";

const ROOT = path.resolve(import.meta.dirname, "../..");
const BASELINE = path.join(import.meta.dirname, "baseline");
const NEXT = [process.execPath, path.join(ROOT, "node_modules/next/dist/bin/next")];
const JITI = [process.execPath, path.join(ROOT, "node_modules/jiti/lib/jiti-cli.mjs")];

export interface Side {
  pids: number[];
  ask(input: string): Promise<Response>;
}

export interface Node {
  pid: number;
  admin: Client;
}

export interface Rig {
  first: Node;
  admin: Client;
  postgresPid: number;
  /** Switchboard, with these fields in each request for a run. */
  ours(fields: object, node?: Node): Side;
  /** `chat` is the AI SDK's route. They store nothing, so the history comes with each request. */
  baseline(route: "chat" | "pipe", history?: object[]): Side;
  addNode(): Promise<Node>;
  stop(): Promise<void>;
}

const SETTINGS = {
  SWITCHBOARD_SECRET: "a-secret-for-the-benchmark",
  SWITCHBOARD_ADMIN_EMAIL: ADMIN.email,
  SWITCHBOARD_ADMIN_KEY: ADMIN.key,
};

function launchApp(folder: string, env: Record<string, string> = {}): ServerProcess {
  // BENCH_PROFILE=FOLDER has the app write a CPU profile there when it stops.
  const { BENCH_PROFILE } = process.env;
  const flags = BENCH_PROFILE ? ["--cpu-prof", `--cpu-prof-dir=${path.resolve(BENCH_PROFILE)}`] : [];
  const command = [process.execPath, ...flags, path.join(ROOT, "bin/switchboard.mjs")];
  return launch(["start", "--port", "0"], { ...SETTINGS, ...env }, folder, command);
}

export async function startRig(): Promise<Rig> {
  const folder = temporaryFolder();
  const vendor = launch([path.join(import.meta.dirname, "vendor.ts")], {}, ROOT, JITI);
  const app = launchApp(folder);
  const started = [app, vendor];
  const stop = async (): Promise<void> => {
    // The first server owns the database, so it goes last.
    for (const each of started.toReversed()) await each.stop();
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    const env = { VENDOR_URL: `${await vendor.ready()}/v1`, VENDOR_KEY, NEXT_TELEMETRY_DISABLED: "1" };
    if (!existsSync(path.join(BASELINE, ".next/server/app/api/pipe")))
      await launch(["build", "--webpack"], env, BASELINE, NEXT).printed(/Route \(app\)/);
    const port = String(await freePort());
    const baseline = launch(["start", "-H", "127.0.0.1", "-p", port], env, BASELINE, NEXT);
    started.push(baseline);
    await baseline.printed(/Ready/);

    const admin = new Client(await app.ready(), ADMIN.key);
    await admin.put("/providers/simulator", { kind: "openai-compatible", baseUrl: env.VENDOR_URL, apiKey: VENDOR_KEY });
    await admin.put("/models/chat", { provider: "simulator", name: "gpt-4o", price: { input: 3, output: 15 } });
    const dataDir = path.join(folder, ".switchboard");
    const postgresPid = Number.parseInt(readFileSync(path.join(dataDir, "postgres/data/postmaster.pid"), "utf8"), 10);
    const { url } = await startEmbeddedDatabase(dataDir);
    const first = { pid: app.pid, admin };
    return {
      first,
      admin,
      postgresPid,
      stop,
      ours: (fields, node = first) => ({
        pids: [node.pid, postgresPid],
        ask: (input) => node.admin.fetch("POST", "/runs", { input, ...fields }, { accept: "text/event-stream" }),
      }),
      baseline: (route, history) => ({
        pids: [baseline.pid],
        ask: (input) =>
          fetch(`http://127.0.0.1:${port}/api/${route}`, { method: "POST", body: JSON.stringify({ input, history }) }),
      }),
      async addNode() {
        const node = launchApp(folder, { DATABASE_URL: url });
        started.push(node);
        return { pid: node.pid, admin: new Client(await node.ready(), ADMIN.key) };
      },
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
