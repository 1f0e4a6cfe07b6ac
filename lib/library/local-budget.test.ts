import { expect, test } from "vitest";
import { BaseProvider, createLLM, defineAgent, type ModelRequest, type RunFailedError } from "../index.ts";

/** The desk delegates five times at once, and each clerk writes all that it is allowed. */
class Greedy extends BaseProvider {
  calls = 0;
  override async chat({ instructions, messages, maxTokens = 0 }: ModelRequest) {
    this.calls++;
    const delegation = { name: "delegate_to_agent", arguments: { agent_key: "clerk", task: "Write" } };
    if (instructions === "desk" && messages.length === 1)
      return { text: "", toolCalls: Array(5).fill(delegation), usage: { inputTokens: 1, outputTokens: 1 } };
    return { text: "Words", finishReason: "length" as const, usage: { inputTokens: 1, outputTokens: maxTokens } };
  }
}

const failureOf = (run: Promise<unknown>) =>
  run.then(
    () => expect.unreachable(),
    (error: RunFailedError) => error,
  );

test("a cost limit holds over children that run at once, and most of it is used", async () => {
  const llm = createLLM({ provider: new Greedy(), model: "m", models: { m: { price: { input: 0, output: 100 } } } });
  const Clerk = defineAgent({ key: "clerk", maxTokens: 3000 });
  const Desk = defineAgent({ key: "desk", llm, instructions: "desk", delegates: [Clerk], costLimitUsd: 1 });
  const { code, message, result } = await failureOf(Desk.ask("Go"));
  expect([code, message]).toEqual(["budget_exceeded", expect.stringContaining("$1 of $1 is spent")]);
  expect(result.costUsd).toBe("1");
  expect(result.children.map(({ usage }) => usage.outputTokens).sort()).toEqual([0, 3000, 3000, 3000, 999]);
});

test("under a cost limit, a model with no price is refused before it is called", async () => {
  const provider = new Greedy();
  const { message } = await failureOf(createLLM({ provider }).chat("m", { costLimitUsd: 1 }).ask("Go"));
  expect([message, provider.calls]).toEqual([expect.stringContaining('"m" has no known price'), 0]);
});
