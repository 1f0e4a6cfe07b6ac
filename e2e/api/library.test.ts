import { afterAll, expect, test } from "vitest";
import { Agent, createLLM, Media, registerProvider, ScriptedProvider } from "../../lib/index.ts";
import { startSimulator, VENDOR_KEY } from "../simulator/index.ts";
import { serve } from "../support/serve.ts";

const vendor = await startSimulator();
afterAll(() => vendor.close());
const llm = createLLM({ provider: "openai", baseUrl: `${vendor.url}/v1`, apiKey: VENDOR_KEY, model: "gpt-5" });

test("JSON mode with an open schema takes any object", async () => {
  vendor.reply({ text: '{"greeting": "Hello"}' });
  const { structured } = await llm.text().withSchema({ type: "object" }).usingJsonMode().message("Go").asStructured();
  expect(structured).toEqual({ greeting: "Hello" });
  expect(vendor.requests[0]?.body.text.format).toEqual({ type: "json_object" });
});

test("an image is fetched from its address and sent to the model", async ({ onTestFinished }) => {
  const png = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";
  const site = await serve((_, response) => response.end(Buffer.from(png, "base64")));
  onTestFinished(() => site.close());
  vendor.reply({ text: "A dot." });
  await llm
    .text()
    .message("What is this?", Media.fromUrl(`${site.url}/dot`))
    .asText();
  expect(JSON.stringify(vendor.requests[0]?.body)).toContain(`data:image/png;base64,${png}`);
});

test("a class streams with tools made from its inputs, and its hook hears the thinking", async () => {
  const thoughts: unknown[] = [];
  class Thinker extends Agent<{ workspace: string }> {
    static llm = llm;
    static thinking = { effort: "high" };
    static tools = ({ workspace }: { workspace: string }) => [
      { name: `search_${workspace}`, description: "Searches", execute: () => "Nothing" },
    ];
    static onThinking(thinking: unknown) {
      thoughts.push(thinking);
    }
  }
  vendor.reply({ reasoning: "Hmm.", text: "Yes.", usage: { input: 9, output: 8, reasoning: 7 } });
  expect((await Thinker.stream("Go", { inputs: { workspace: "hr" } }).result()).text).toBe("Yes.");
  expect(vendor.requests[0]).toMatchObject({ tools: ["search_hr"], body: { reasoning: { effort: "high" } } });
  expect(thoughts).toEqual([{ text: "Hmm.", tokens: 7 }]);
});

test("a registered provider's default model answers when no other is named", async () => {
  registerProvider("regional", () => Object.assign(new ScriptedProvider(["Hello"]), { defaultModel: "house" }));
  const modelOf = async (model?: string) =>
    (await createLLM({ provider: "regional", model }).text().message("Go").asText()).model;
  expect([await modelOf(), await modelOf("other")]).toEqual(["house", "other"]);
});
