import { expect, test } from "vitest";
import {
  Agent,
  createLLM,
  defineAgent,
  defineTool,
  type Middleware,
  RunFailedError,
  ScriptedProvider,
  type ScriptedReply,
  Tool,
  z,
} from "../index.ts";

function scripted(...replies: ScriptedReply[]) {
  const provider = new ScriptedProvider(replies);
  return {
    provider,
    llm: createLLM({ provider, model: "test", models: { test: { price: { input: 1, output: 1 } } } }),
  };
}

class Add extends Tool {
  name = "add";
  description = "Adds";
  schema = z.object({ a: z.number(), b: z.number() });
  execute({ a, b }: { a: number; b: number }) {
    return a + b;
  }
}
const addition = {
  toolCalls: [{ name: "add", arguments: { a: 1, b: 2 } }],
  usage: { inputTokens: 1, outputTokens: 1 },
};

test("a subclass inherits and overrides, an instance keeps its conversation, and a throwing hook breaks nothing", async () => {
  const seen: string[] = [];
  class Base extends Agent {
    static instructions = (inputs: { who: string }) => `Help ${inputs.who} at {place}.`;
    static tools = [Add];
    static temperature = 0;
    static onStart() {
      throw new Error("Broken hook");
    }
    static async onToolEnd(call: { name: string }, result: unknown) {
      seen.push(`${call.name} ${result}`);
    }
  }
  class MathAgent extends Base {
    static temperature = 1;
  }
  const { provider, llm } = scripted(addition, "Three.", "Bye.");
  const agent = new MathAgent({ llm, inputs: { who: "one" }, variables: { place: "home" } });
  expect(await agent.ask("1+2?")).toMatchObject({
    text: "Three.",
    agent: "math-agent",
    instructions: "Help one at home.",
    toolCalls: [{ result: 3 }],
  });
  await agent.say("Thanks", { inputs: { who: "two" } });
  expect(provider.requests[2]).toMatchObject({
    temperature: 1,
    instructions: "Help two at home.",
    messages: { length: 4 },
  });
  expect(seen).toEqual(["add 3"]);
});

test("middleware sees and changes the same things streamed or not, and a repeated call is billed", async () => {
  const outcomes = [];
  for (const streamed of [false, true]) {
    const order: string[] = [];
    const middleware: Middleware = {
      async run(context, next) {
        context.instructions = "Changed.";
        order.push(`run ${(await next()).text}`);
      },
      async model(_, next) {
        const reply = await next();
        return reply.text === "bad" ? { ...(await next()), text: "[redacted]" } : reply;
      },
      tool: async (_, next) => Number(await next()) * 10,
    };
    const usage = { inputTokens: 1, outputTokens: 1 };
    const { llm, provider } = scripted(addition, { text: "bad", usage }, { text: "secret", usage });
    const request = llm.text().withTools([Add]).withMiddleware([middleware]).message("Go");
    const stream = streamed ? request.asStream() : undefined;
    const { text, costUsd, toolCalls } = await (stream?.result() ?? request.asText());
    outcomes.push([stream?.text ?? text, costUsd, toolCalls[0]?.result, order, provider.requests[0]?.instructions]);
  }
  expect(outcomes).toEqual(Array(2).fill(["[redacted]", "0.000006", 30, ["run [redacted]"], "Changed."]));
});

test("a failed run throws with what it had, and a call that needs approval is denied unless approved", async () => {
  const risky = defineTool({ name: "risky", description: "", needsApproval: true, execute: () => "done" });
  const call = { toolCalls: [{ name: "risky" }] };
  const Risky = defineAgent({ tools: [risky], llm: scripted(call, new Error("Down"), call, "Fine.").llm });
  const failure = await Risky.ask("Go").catch((error) => error);
  expect(failure).toBeInstanceOf(RunFailedError);
  expect(failure).toMatchObject({
    message: "Down",
    result: { toolCalls: [{ error: expect.stringContaining("denied") }] },
  });
  expect((await Risky.ask("Go", { approve: () => true })).toolCalls[0]?.result).toBe("done");
});

test("an agent in a script delegates to a class, whose cost rolls up", async () => {
  const usage = { inputTokens: 1, outputTokens: 1 };
  class Billing extends Agent {
    static instructions = "Asked by {delegated_from}.";
  }
  class Desk extends Agent {
    static delegates = [Billing];
  }
  const toolCalls = [{ name: "delegate_to_agent", arguments: { agent_key: "billing", task: "Check" } }];
  const { llm } = scripted({ toolCalls, usage }, { text: "Paid.", usage }, { text: "It is paid.", usage });
  expect(await Desk.ask("Go", { llm })).toMatchObject({
    costUsd: "0.000006",
    toolCalls: [{ result: "Paid." }],
    children: [{ instructions: "Asked by desk." }],
  });
});
