import { expect, test } from "vitest";
import { startTestApp } from "../support/test-app.ts";

const { admin, vendor, ledger } = await startTestApp();
const agent = {
  name: "Desk",
  model: "chat",
  instructions: "Help {user.name} of {company} with {topic} on {date}. {unknown}",
};

test("instructions take the user, the date, workspace values and the run's own; a run cannot pose as someone else", async () => {
  await admin.patch("/settings", { variables: { company: "Acme", topic: "anything" }, timeZone: "Pacific/Auckland" });
  await admin.put("/agents/desk", agent);
  vendor.reply({ text: "Hi" });
  await admin.run({ input: "Hi", agent: "desk", variables: { topic: "{company}" } });
  expect(vendor.requests[0]?.system).toMatch(/^Help Admin of Acme with \{company\} on \d{4}-\d\d-\d\d\. \{unknown\}$/);
  expect((await admin.send("POST", "/runs", { input: "Hi", variables: { "user.name": "Other" } })).status).toBe(400);
});

test("a draft runs unsaved and is billed, stays out of the sidebar, and is for admins alone", async () => {
  vendor.reply({ text: "Hi" });
  const before = await admin.get("/conversations");
  const run = await admin.post("/playground-runs", {
    input: "Hi",
    agent: "desk",
    draft: { ...agent, instructions: "Draft." },
  });
  expect(vendor.requests[0]?.system).toBe("Draft.");
  expect(await ledger(run.id)).toMatchObject([{ purpose: "playground", agentKey: "desk" }]);
  expect(await admin.get("/conversations")).toEqual(before);
  expect((await (await admin.addUser("Member")).send("POST", "/runs", { input: "Hi", draft: agent })).status).toBe(400);
});

test("a disabled model cannot be called, and one in use cannot be disabled", async () => {
  await admin.put("/models/off", { provider: "openai", name: "gpt-4o", enabled: false });
  expect((await admin.send("POST", "/runs", { input: "Hi", model: "off" })).body.error.message).toContain(
    "is disabled",
  );
  const refused = await admin.send("PUT", "/models/chat", { ...(await admin.get("/models/chat")), enabled: false });
  expect(refused.body.error.message).toContain('the agent "desk"');
});
