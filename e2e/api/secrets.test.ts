import { inspect } from "node:util";
import { afterAll, expect, test, vi } from "vitest";
import { logOutput } from "../../lib/core/log.ts";
import { createLLM } from "../../lib/index.ts";
import { VENDOR_KEY } from "../simulator/index.ts";
import { Client } from "../support/client.ts";
import { formOf } from "../support/files.ts";
import { serve } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";
import { localTool } from "../support/workspace.ts";

const { url, admin, vendor } = await startTestApp();

/** The words stay readable however the signs between them are escaped. */
const WRONG_KEY = "sk-wrongvendorkey";
const TOOL_SECRET = "toolsecret/with+signs==";

const echo = await serve((request, response) => {
  const sent = request.headers.authorization ?? "";
  const asJson = JSON.stringify(sent);
  const forms = [
    asJson,
    asJson.replaceAll("/", "\\/"),
    asJson.replaceAll("=", "\\u003d"),
    `"${encodeURIComponent(sent)}"`,
  ];
  response.writeHead(request.url === "/fail" ? 401 : 200).end(`{"seen":[${forms}]}`);
});
afterAll(() => echo.close());

test("no key is in a log line, trace, export or error, even when it is echoed, and a run's lines name it", async ({
  onTestFinished,
}) => {
  const stderr = vi.spyOn(logOutput, "write").mockReturnValue();
  onTestFinished(() => stderr.mockRestore());
  const shown: Record<string, unknown> = {};
  const member = await admin.addUser("Member");

  await admin.put("/providers/turned", vendor.provider("openai"));
  await admin.put("/models/vectors", { provider: "turned", name: "text-embedding-3-small" });
  await admin.put("/knowledge/notes", { name: "Notes", embeddingModel: "vectors" });
  const upload = { headers: { authorization: `Bearer ${admin.key}` }, body: formOf(["file", "a.txt", "Apples"]) };
  await fetch(`${url}/api/v1/knowledge/notes/documents`, { method: "POST", ...upload });
  await expect.poll(async () => (await admin.get("/knowledge/notes")).documents.ready).toBe(1);
  await admin.put("/providers/turned", { ...vendor.provider("openai"), apiKey: WRONG_KEY });
  await admin.put("/models/turned", { provider: "turned", name: "gpt-4o" });

  const headers = { Authorization: `Bearer ${TOOL_SECRET}` };
  for (const name of ["fail", "pass"]) await admin.put(`/tools/${name}`, localTool(`${echo.url}/${name}`, { headers }));
  const agent = { name: "Clerk", instructions: "", model: "chat", tools: ["fail", "pass"], knowledge: ["notes"] };
  await admin.put("/agents/clerk", agent);
  const search = { name: "search_knowledge", arguments: { query: "apples" } };
  vendor.reply({ toolCalls: [{ name: "fail" }, { name: "pass" }, search] }, { text: "Done." });
  const worked = await member.run({ input: "Go", agent: "clerk" });
  expect(worked.steps[0].toolCalls).toMatchObject([
    { error: expect.stringContaining("401") },
    { result: { seen: { length: 4 } } },
    { result: { passages: [{ text: "Apples" }] } },
  ]);
  shown["what the model was told"] = vendor.requests[1]?.results;
  const failed = await member.run({ input: "Go", model: "turned" });
  expect(failed.error.message).toContain("provided: [secret]");

  for (const { id, conversationId } of [worked, failed]) {
    const exported = `/conversations/${conversationId}/export`;
    for (const path of [`/runs/${id}`, `/traces/${id}`, exported, `${exported}?format=markdown`])
      shown[path] = await member.get(path);
  }
  shown.account = await member.get("/me/export");
  for (const path of ["/traces", "/ledger.csv", "/usage.csv", "/audit", "/providers", "/tools"])
    shown[path] = await admin.get(path);
  shown.agents = await admin.post("/agent-exports", {});
  shown.refusal = await new Client(url, `${member.key}x`).send("GET", "/me");
  const llm = createLLM({ provider: "openai", baseUrl: `${vendor.url}/v1`, apiKey: WRONG_KEY });
  shown.thrown = await llm.embed("Apples", "text-embedding-3-small").catch((error: unknown) => inspect(error));
  expect(shown.thrown).toContain("provided: [secret]");
  const logged = () => stderr.mock.calls.map(([line]) => String(line));
  await expect.poll(() => logged().join()).toContain(failed.id);
  shown.log = logged();

  const secrets = [VENDOR_KEY, WRONG_KEY, "toolsecret", String(member.key), String(admin.key)];
  const leaks = Object.entries(shown).flatMap(([place, value]) =>
    secrets.filter((secret) => JSON.stringify(value).includes(secret)).map((secret) => `${secret} in ${place}`),
  );
  expect(leaks).toEqual([]);
  expect(logged().flatMap((line) => (line.startsWith("{") ? JSON.parse(line) : []))).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ parentRunId: worked.id, msg: "The run failed", code: "provider_auth" }),
      expect.objectContaining({ runId: failed.id, msg: "The run failed", code: "provider_auth" }),
    ]),
  );
});
