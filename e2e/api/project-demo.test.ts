import { expect, test } from "vitest";
import { startTestApp } from "../support/test-app.ts";

const { admin } = await startTestApp({ models: false });

test("the demo knows a project's prompts", async () => {
  const { id } = await admin.run({ input: "/project Open a shop" });
  await admin.post(`/runs/${id}/approvals/run_project`, { approved: true });
  const run = await (await admin.follow(id)).run();
  expect(run).toMatchObject({ status: "completed", text: expect.stringContaining("combine the results") });
  expect(run.steps[1].toolCalls[0].result.subtasks).toMatchObject(
    Array(4).fill({ status: "done", text: expect.stringContaining("do this subtask") }),
  );
});
