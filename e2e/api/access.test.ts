import { expect, test } from "vitest";
import { ALL_CONTRACTS } from "../../lib/api/contracts/index.ts";
import { Client } from "../support/client.ts";
import { ROUTES } from "../support/routes.ts";
import { startTestApp } from "../support/test-app.ts";

const { url, admin, sql } = await startTestApp();
const [owner, other] = [await admin.addUser("Owner"), await admin.addUser("Other")];

test("every route file serves the contract of its path, and every contract is served and documented", async () => {
  const name = ({ method, path }: { method: string; path: string }) => `${method} ${path}`;
  for (const route of ROUTES) expect(route.handler.contract && name(route.handler.contract)).toBe(name(route));
  expect(ROUTES.map(name).sort()).toEqual(ALL_CONTRACTS.map(name).sort());
  const { paths } = await new Client(url).get("/openapi.json");
  for (const { method, path } of ROUTES) expect(paths[path][method.toLowerCase()].summary).toBeTruthy();
});

test("a stranger gets 401, and a member 403 where an admin is needed", async () => {
  for (const { method, path, access } of ALL_CONTRACTS.filter((contract) => contract.access !== "public")) {
    const below = path.replace("/api/v1", "").replace(/\{\w+\}/g, "x");
    expect((await new Client(url, "not-a-key").send(method, below)).status, path).toBe(401);
    if (access === "admin") expect((await other.send(method, below)).status, path).toBe(403);
  }
});

test("someone else's run, conversation or message is not found, also by an admin", async () => {
  const { id, conversationId, messageId } = await owner.run({ input: "Private" });
  for (const client of [other, admin]) {
    const own = await client.run({ input: "Mine" });
    const attempts: Parameters<Client["send"]>[] = [
      ["GET", `/runs/${id}`],
      ["GET", `/runs/${id}/events`],
      ["POST", `/runs/${id}/cancel`],
      ["POST", `/runs/${id}/approvals/x`, { approved: true }],
      ["POST", "/runs", { input: "Hi", conversationId }],
      ["POST", "/runs", { input: "Hi", conversationId: own.conversationId, parentMessageId: messageId }],
      ["GET", `/conversations/${conversationId}/messages`],
      ["GET", `/conversations/${own.conversationId}/messages?cursor=${messageId}`],
      ["PATCH", `/conversations/${own.conversationId}`, { branchAt: messageId }],
      ["DELETE", `/conversations/${conversationId}`],
    ];
    for (const attempt of attempts) expect((await client.send(...attempt)).status, attempt[1]).toBe(404);
  }
});

test("an agent limited to a group is hidden from others", async () => {
  await admin.put("/agents/closed", { name: "Closed", instructions: "", model: "chat", groups: ["finance"] });
  expect((await other.get("/me")).agents.map(({ key }: { key: string }) => key)).toEqual(["default"]);
  expect((await other.send("POST", "/runs", { input: "Hi", agent: "closed" })).status).toBe(404);
});

test("keys are stored as hashes, made only for oneself, and stop working when revoked", async () => {
  const { id, key } = await owner.post(`/users/${owner.id}/keys`, { name: "script" });
  expect(
    JSON.stringify([await sql(`SELECT * FROM "ApiKey"`), await owner.get(`/users/${owner.id}/keys`)]),
  ).not.toContain(key);
  expect((await other.send("POST", `/users/${owner.id}/keys`, { name: "stolen" })).status).toBe(404);
  expect((await new Client(url, key).get("/me")).user.id).toBe(owner.id);
  await owner.delete(`/users/${owner.id}/keys/${id}`);
  expect((await new Client(url, key).send("GET", "/me")).status).toBe(401);
});

test("an unknown field, a body that is not JSON, a taken email and a late setup are refused", async () => {
  expect((await owner.send("POST", "/runs", { input: "Hi", userId: admin.id })).body.error.message).toContain("userId");
  const broken = await fetch(`${url}/api/v1/runs`, {
    method: "POST",
    body: "{",
    headers: { authorization: `Bearer ${owner.key}` },
  });
  expect([broken.status, (await broken.json()).error.message]).toEqual([400, expect.stringContaining("must be JSON")]);
  expect(
    (await admin.send("POST", "/users", { name: "Again", email: "OWNER@example.com", role: "member" })).status,
  ).toBe(409);
  const late = { token: "guess", name: "Late", email: "late@example.com", password: "long enough" };
  expect((await new Client(url).send("POST", "/setup", late)).status).toBe(403);
});
