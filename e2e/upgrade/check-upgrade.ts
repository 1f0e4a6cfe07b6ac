// The last release writes a data folder and stops. Today's build then starts on that folder, and must find all of it.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { startSimulator } from "../simulator/index.ts";
import type { Json } from "../simulator/types.ts";
import { ADMIN, Client } from "../support/client.ts";
import { pdfWith } from "../support/documents.ts";
import { upload } from "../support/files.ts";
import { temporaryFolder } from "../support/postgres.ts";
import { serve } from "../support/serve.ts";
import { launch } from "../support/server-process.ts";
import { clientWithCookie, signInWithPassword } from "../support/sign-in.ts";
import { localTool } from "../support/workspace.ts";
import { buildLastRelease, RELEASE, TODAYS_COMMAND } from "./last-release.ts";

/** Longer than the release needs to stop, so that the run is left to today's build. */
const DELAY_SECONDS = 20;
const YEAR_SECONDS = 365 * 24 * 3600;
const PATIENCE_MS = 180_000;
const ANSWER = "Thirty days, «всего» 😀";
const HANDBOOK = pdfWith(["Everyone has thirty days of leave."]);

const release = buildLastRelease();
const folder = temporaryFolder();
const vendor = await startSimulator();
let payments = 0;
const bank = await serve((_, response) => response.end(`Payment ${++payments} is made.`));

async function withServer<T>(command: string[], env: Record<string, string>, use: (admin: Client) => Promise<T>) {
  const server = launch(["start", "--port", "0", "--data-dir", folder], env, folder, command);
  // Ending the server also ends a stream that would wait for ever.
  const limit = setTimeout(server.stop, PATIENCE_MS);
  try {
    const result = await use(new Client(await server.ready(), ADMIN.key));
    assert.equal(await server.stop(), 0);
    assert.doesNotMatch(server.output(), /"level":(50|60|"error"|"fatal")/);
    return result;
  } catch (error) {
    await server.stop();
    console.error(server.output());
    throw error;
  } finally {
    clearTimeout(limit);
  }
}

async function write(admin: Client) {
  await admin.put("/providers/vendor", vendor.provider("openai-compatible"));
  await admin.put("/models/chat", { provider: "vendor", name: "gpt-4o", price: { input: 3, output: 15 } });
  await admin.put("/tools/pay", localTool(bank.url, { method: "POST" }));
  await admin.put("/agents/clerk", { name: "Clerk", instructions: "Be exact.", model: "chat", tools: ["pay"] });
  const member = await admin.addUser("Member");
  await admin.put("/budgets/member", { scope: "user", subject: member.id, period: "month", limitUsd: "5" });
  await admin.post("/memories", { text: "Prefers euros." });

  vendor.reply({ text: ANSWER });
  const file = await upload(admin, "handbook.pdf", HANDBOOK);
  const answered = await admin.run({ input: "How much leave?", agent: "clerk", attachments: [file.id] });

  vendor.reply({ toolCalls: [{ name: "pay", arguments: {} }] });
  const stream = await admin.stream({ input: "Pay it.", agent: "clerk" });
  const approval = await stream.until("approval.requested");
  await stream.close();
  const distant = await admin.run({ input: "Next year.", model: "chat", queue: { delaySeconds: YEAR_SECONDS } });
  const cookie = (await signInWithPassword(admin.url, ADMIN)).header();

  const routes = [
    ...["/providers/vendor", "/models/chat", "/tools/pay", "/agents/clerk", "/budgets/member", "/memories"],
    ...[answered.id, approval.runId, distant.id].map((id) => `/runs/${id}`),
    `/conversations/${answered.conversationId}/messages`,
    `/ledger?run=${answered.id}`,
  ];
  const before = new Map<string, Json>();
  for (const route of routes) before.set(route, await admin.get(route));

  vendor.reply({ text: "The report." });
  const scheduled = await admin.run({ input: "Report.", model: "chat", queue: { delaySeconds: DELAY_SECONDS } });
  return { before, file, answered, approval, scheduled, member, cookie };
}

/** `now` without the fields that have been added since `then`. */
function asItWas(now: Json, then: Json): Json {
  if (!now || !then || typeof now !== "object" || typeof then !== "object") return now;
  if (Array.isArray(now)) return now.map((item, index) => asItWas(item, then[index]));
  return Object.fromEntries(Object.keys(then).map((name) => [name, asItWas(now[name], then[name])]));
}

async function verify(admin: Client, written: Awaited<ReturnType<typeof write>>) {
  const { before, file, answered, approval, scheduled, member, cookie } = written;
  for (const [route, then] of before)
    assert.deepEqual({ [route]: asItWas(await admin.get(route), then) }, { [route]: then });
  assert.deepEqual(Buffer.from(await (await admin.fetch("GET", `/files/${file.id}`)).arrayBuffer()), HANDBOOK);
  console.log(`ok    ${before.size} records read as they did, and the upload has the same bytes`);

  const fresh = (await signInWithPassword(admin.url, ADMIN)).header();
  for (const each of [cookie, fresh])
    assert.equal((await clientWithCookie(admin.url, each).get("/me")).user.email, ADMIN.email);
  assert.equal((await new Client(admin.url, member.key).get("/me")).user.id, member.id);
  console.log("ok    the sign-in cookie, the password and a member's key still work");

  const fired = await (await admin.follow(scheduled.id)).run();
  assert.deepEqual([fired.status, fired.text, vendor.requests.length], ["completed", "The report.", 1]);
  console.log("ok    the scheduled run fires once, with the stored vendor key");

  assert.equal(payments, 0);
  vendor.reply(({ results }) => ({ text: `Done: ${results[0]}` }));
  await admin.post(`/runs/${approval.runId}/approvals/${approval.toolCallId}`, { approved: true });
  const paid = await (await admin.follow(approval.runId)).run();
  assert.deepEqual([paid.status, payments], ["completed", 1]);
  assert.match(paid.text, /Payment 1 is made/);
  console.log("ok    the waiting approval is given, its tool runs once, and the run completes");

  vendor.reply({ text: "Yes." });
  assert.equal((await admin.run({ input: "Sure?", conversationId: answered.conversationId })).text, "Yes.");
  const sent = JSON.stringify(vendor.requests[0]?.body);
  assert.ok(sent.includes(ANSWER), "The model was not sent the earlier answer.");
  assert.ok([HANDBOOK.toString("base64"), "thirty days of leave"].some((form) => sent.includes(form)));
  console.log("ok    the conversation goes on, with its history and its upload");
}

try {
  const { email, password, key } = ADMIN;
  const firstAdmin = {
    SWITCHBOARD_ADMIN_EMAIL: email,
    SWITCHBOARD_ADMIN_PASSWORD: password,
    SWITCHBOARD_ADMIN_KEY: key,
  };
  const written = await withServer(release, firstAdmin, write);
  assert.equal(vendor.requests.length, 0, "The release fired the scheduled run itself, before it could be stopped.");
  console.log(`Release ${RELEASE.version} has written ${folder}`);
  // No admin is named this time, so whoever signs in was stored by the release.
  await withServer(TODAYS_COMMAND, {}, (admin) => verify(admin, written));
} finally {
  await Promise.all([vendor.close(), bank.close()]);
  rmSync(folder, { recursive: true, force: true });
}
