// Switchboard and the baseline side by side on loopback, fed by one simulator.
import { existsSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { VENDOR_KEY } from "../../e2e/simulator/index.ts";
import { ADMIN, Client } from "../../e2e/support/client.ts";
import { temporaryFolder } from "../../e2e/support/postgres.ts";
import { launch } from "../../e2e/support/server-process.ts";
import { freePort } from "../../lib/db/embedded/server.ts";

const ROOT = path.resolve(import.meta.dirname, "../..");
const BASELINE = path.join(import.meta.dirname, "baseline");
const NEXT = [process.execPath, path.join(ROOT, "node_modules/next/dist/bin/next")];
const JITI = [process.execPath, path.join(ROOT, "node_modules/jiti/lib/jiti-cli.mjs")];

export interface Side {
  pids: number[];
  ask(input: string): Promise<Response>;
}

export interface Rig {
  ours: Side;
  baseline: Side;
  admin: Client;
  stop(): Promise<void>;
}

export async function startRig(): Promise<Rig> {
  const folder = temporaryFolder();
  const vendor = launch([path.join(import.meta.dirname, "vendor.ts")], {}, ROOT, JITI);
  const settings = {
    SWITCHBOARD_ADMIN_EMAIL: ADMIN.email,
    SWITCHBOARD_ADMIN_PASSWORD: ADMIN.password,
    SWITCHBOARD_ADMIN_KEY: ADMIN.key,
  };
  // BENCH_PROFILE=FOLDER has the app write a CPU profile there when it stops.
  const profile: string[] = process.env.BENCH_PROFILE
    ? ["--cpu-prof", `--cpu-prof-dir=${path.resolve(process.env.BENCH_PROFILE)}`]
    : [];
  const app = launch(["start", "--port", "0"], settings, folder, [
    process.execPath,
    ...profile,
    path.join(ROOT, "bin/switchboard.mjs"),
  ]);
  const started = [app, vendor];
  const stop = async (): Promise<void> => {
    await Promise.all(started.map((each) => each.stop()));
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    const env = { VENDOR_URL: `${await vendor.ready()}/v1`, VENDOR_KEY, NEXT_TELEMETRY_DISABLED: "1" };
    if (!existsSync(path.join(BASELINE, ".next/BUILD_ID")))
      await launch(["build", "--webpack"], env, BASELINE, NEXT).printed(/Route \(app\)/);
    const port = String(await freePort());
    const baseline = launch(["start", "-H", "127.0.0.1", "-p", port], env, BASELINE, NEXT);
    started.push(baseline);
    await baseline.printed(/Ready/);

    const admin = new Client(await app.ready(), ADMIN.key);
    await admin.put("/providers/simulator", { kind: "openai-compatible", baseUrl: env.VENDOR_URL, apiKey: VENDOR_KEY });
    await admin.put("/models/chat", { provider: "simulator", name: "gpt-4o", price: { input: 3, output: 15 } });
    const postgres = Number.parseInt(
      readFileSync(path.join(folder, ".switchboard/postgres/data/postmaster.pid"), "utf8"),
      10,
    );
    return {
      admin,
      stop,
      ours: {
        pids: [app.pid, postgres],
        ask: (input) => admin.fetch("POST", "/runs", { input, model: "chat" }, { accept: "text/event-stream" }),
      },
      baseline: {
        pids: [baseline.pid],
        ask: (input) => fetch(`http://127.0.0.1:${port}/api/chat`, { method: "POST", body: JSON.stringify({ input }) }),
      },
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
