import { ADMIN } from "../support/client.ts";
import { serverNode } from "../support/cluster.ts";
import { createDatabase } from "../support/postgres.ts";
import { gate } from "../support/serve.ts";
import { connectModels } from "../support/workspace.ts";
import { chatOn } from "./chat-page.ts";
import { expect, signIn, test } from "./fixtures.ts";

test("the open chat carries on by itself when the server is killed in mid-reply", async ({ page, vendor }) => {
  const node = await serverNode(await createDatabase()).start();
  try {
    await connectModels(node.admin, vendor);
    await signIn(page, ADMIN, node.admin.url);
    vendor.reply({ text: "An earlier answer." }, { text: ["The lost half ", gate()] }, { text: "The whole reply." });
    const { conversationId } = await node.admin.run({ input: "First" });
    await page.goto(`${node.admin.url}/c/${conversationId}`);
    const chat = chatOn(page);
    await chat.send("Second");
    await expect(chat.answer).toContainText("The lost half");

    await node.stop("SIGKILL");
    await node.start();
    await expect(chat.answers).toContainText(["An earlier answer.", "The whole reply."], { timeout: 60_000 });
    await expect(chat.answer).not.toContainText("The lost half");
    await expect(chat.questions).toContainText(["First", "Second"]);
  } finally {
    await page.close();
    await node.stop();
  }
});
