import { expect, test } from "@playwright/test";
import { chatOn } from "../browser/chat-page.ts";
import { waitingForScript } from "../browser/fixtures.ts";
import { type Reply, type SeenRequest, startSimulator } from "../simulator/index.ts";
import { followTutorial } from "../support/tutorial.ts";
import { takeCloseUp, takePicture } from "./take-picture.ts";

const POLICY_ANSWERS: [RegExp, string][] = [
  [/collected/, "Having a return collected costs **$19**"],
  [/return/, "You can return an item for **45 days** after its delivery"],
  [/refund/, "A refund takes **6 working days**"],
  [/desks/, "Desks have a warranty of **12 years**. To make a claim, write to claims@example.com"],
  [/chairs/, "Chairs have a warranty of **7 years**"],
  [/claim/, "Please send it to claims@example.com"],
  [/delivery/, "Delivery is free above **$350**, and costs **$28** below that"],
];

function helpDesk({ question, tools, results: [result] }: SeenRequest): Reply {
  if (tools.length === 0) return { text: "Order ORD-1043" };
  const order = /ORD-\d+/.exec(question)?.[0];
  if (order) {
    const name = question.startsWith("Cancel") ? "cancel_order" : "find_order";
    if (!result) return { toolCalls: [{ name, arguments: { order } }] };
    const { items, total, status } = JSON.parse(result);
    return { text: `Order ${order} (${items}, ${total}) is **${status.toLowerCase()}**.` };
  }
  if (!tools.includes("search_knowledge"))
    return { text: "I can look up and cancel orders, but I have nothing on the shop's policy. Please ask our staff." };
  const query = question.match(/return|refund|warranty|delivery|desks|chairs/g)?.join(" ");
  if (!result) return { toolCalls: [{ name: "search_knowledge", arguments: { query } }] };
  return { text: `${POLICY_ANSWERS.find(([asked]) => asked.test(question))?.[1]} [1].` };
}

const HEIGHTS = { connect: 900, tool: 780, agent: 860 };

function scrollToTop(element: HTMLElement) {
  element.style.scrollMarginTop = "40px";
  element.scrollIntoView();
}

test("the tutorial, with a model", async ({ page }) => {
  const vendor = await startSimulator();
  vendor.reply((request) => ({
    ...helpDesk(request),
    usage: { input: 520 + Math.round(JSON.stringify(request.body).length / 4), output: 46 },
    delayMs: 40,
  }));
  async function shows(name: string) {
    await expect(page.getByText(/^(Imported 2 tools|Saved as a draft)\.$/)).toBeHidden();
    if (name === "agent") await page.getByText("You are editing a draft").evaluate(scrollToTop);
    await takePicture(page, name, HEIGHTS[name]);
    if (name === "approval") await takeCloseUp(page, "promise-answer", chatOn(page).questions.last());
  }
  await followTutorial({ page: waitingForScript(page), vendor, shows }).finally(vendor.close);
});
