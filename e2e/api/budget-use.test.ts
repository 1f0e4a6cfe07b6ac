import { expect, test } from "vitest";
import { gate } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";

const { admin, vendor } = await startTestApp();

test("admins see every budget's use, and members their own amounts and only the fullness of what they share", async () => {
  await admin.put("/groups/team", { name: "Team" });
  await admin.put("/agents/closed", { name: "Closed", instructions: "", model: "chat", groups: ["team"] });
  const [light, heavy] = [await admin.addUser("Light"), await admin.addUser("Heavy")];
  const own = await admin.addUser("Own", { groups: ["team"] });
  expect((await light.get("/me/budgets")).data).toEqual([]);
  await admin.put("/budgets/org", { scope: "org", period: "month", limitUsd: 1 });
  await admin.put("/budgets/each", { scope: "user", period: "day", limitUsd: "0.1" });
  await admin.put("/budgets/own", { scope: "user", subject: "Own@example.com", period: "day", limitUsd: "0.5" });
  await admin.put("/budgets/team", { scope: "group", subject: "team", period: "week", limitUsd: "0.3" });
  await admin.put("/budgets/closed", { scope: "agent", subject: "closed", period: "week", limitUsd: 1 });
  vendor.reply(({ question }) => ({ text: "Done.", usage: { input: 0, output: Number(question) } }));
  for (const [member, input] of [
    [light, "1000"],
    [heavy, "3000"],
    [own, "5000"],
  ] as const)
    await member.run({ input, model: "chat" });

  const rest = gate();
  vendor.reply({ text: ["Some ", rest] });
  const stream = await own.stream({ input: "Go", model: "chat" });
  await stream.untilText("Some ");
  expect((await admin.get("/budget-use")).data).toMatchObject([
    { key: "org", spentUsd: "0.135", percent: 13, resetsAt: expect.stringMatching(/-01T00:00:00/) },
    { key: "each", percent: 45, heldUsd: "0", members: [{ name: "Heavy" }, { name: "Light", spentUsd: "0.015" }] },
    { key: "own", name: "Own", subject: own.id, spentUsd: "0.075", heldUsd: expect.stringMatching(/^0\.12/) },
    { key: "team", name: "Team", percent: 25 },
    { key: "closed", spentUsd: "0" },
  ]);
  rest.open();
  await stream.run();

  expect((await light.get("/me/budgets")).data).toMatchObject([
    { scope: "user", limitUsd: "0.1", leftUsd: "0.085", percent: 15 },
    { scope: "org", limitUsd: null, spentUsd: null, leftUsd: null, percent: 13 },
  ]);
  expect((await own.get("/me/budgets")).data).toMatchObject([
    { name: "Team" },
    { limitUsd: "0.5" },
    { scope: "org" },
    { agent: "closed" },
  ]);
});
