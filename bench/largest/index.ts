// How long the health check waits beside each of the largest requests. It fails above a second, or ten times the usual.

import { rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { ADMIN, Client } from "../../e2e/support/client.ts";
import { temporaryFolder } from "../../e2e/support/postgres.ts";
import { serve } from "../../e2e/support/serve.ts";
import { launch } from "../../e2e/support/server-process.ts";
import { REQUESTS } from "./requests.ts";

/** A thread asks, so that building and sending a large request here is not counted against the server. */
const PROBE = `const { parentPort, workerData } = require("node:worker_threads");
(async () => {
  for (;;) {
    const asked = performance.now();
    await (await fetch(workerData)).text();
    parentPort.postMessage(performance.now() - asked);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
})();`;

const folder = temporaryFolder();
const vendor = await serve((request, response) => {
  request.resume().once("end", () => {
    const chunk = { choices: [{ delta: { content: "{}" }, finish_reason: "stop" }] };
    response
      .writeHead(200, { "content-type": "text/event-stream" })
      .end(`data: ${JSON.stringify(chunk)}\n\ndata: [DONE]\n\n`);
  });
});
const server = launch(
  ["start", "--port", "0"],
  { SWITCHBOARD_ADMIN_EMAIL: ADMIN.email, SWITCHBOARD_ADMIN_KEY: ADMIN.key },
  folder,
);
let probe: Worker | undefined;
try {
  const admin = new Client(await server.ready(), ADMIN.key);
  const price = { input: 1, output: 1 };
  await admin.put("/providers/vendor", { kind: "openai-compatible", baseUrl: vendor.url });
  await admin.put("/models/chat", { provider: "vendor", name: "gpt-4o", price });
  await admin.put("/models/vectors", { provider: "vendor", name: "text-embedding-3-small", price });
  await admin.put("/budgets/all", { scope: "org", period: "month", limitUsd: 1000 });
  await admin.put("/knowledge/large", { name: "Large" });
  await admin.put("/agents/other", {
    name: "Other",
    instructions: "",
    model: "chat",
    examples: ["Where is my order?"],
  });
  await admin.run({ input: "Warm up" });

  let waits: number[] = [];
  probe = new Worker(PROBE, { eval: true, workerData: `${admin.url}/api/health` }).on("message", (ms) =>
    waits.push(ms),
  );
  await sleep(3000);
  const usual = waits.sort((a, b) => a - b)[Math.floor(waits.length / 2)] ?? 0;
  const allowed = Math.max(1000, 10 * usual);
  console.log(`Health usually takes ${usual.toFixed(1)} ms.\n\nLongest wait  Request took  Status`);

  for (const [name, { path, method = "POST", body }] of Object.entries(REQUESTS)) {
    if (process.argv[2] && !name.includes(process.argv[2])) continue;
    const init = { method, body: body(), headers: { authorization: `Bearer ${ADMIN.key}` } };
    waits = [];
    const began = performance.now();
    const response = await fetch(admin.url + path, init);
    const answer = await response.text();
    const took = performance.now() - began;
    // Some of the work, such as indexing, follows the answer.
    await sleep(response.status === 202 ? 20_000 : 1000);
    const longest = Math.max(...waits);
    const reason = response.ok ? "" : `: ${answer.slice(0, 110)}`;
    console.log(
      `${longest.toFixed(0).padStart(9)} ms ${(took / 1000).toFixed(1).padStart(11)} s  ${response.status}     ${name}${reason}`,
    );
    if (longest > allowed || response.status === 500) process.exitCode = 1;
  }
} finally {
  await probe?.terminate();
  await Promise.all([server.stop(), vendor.close()]);
  rmSync(folder, { recursive: true, force: true });
}
