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

test("a chat needs no class, keeps its history, and its result reads as its text", async () => {
  const { provider, llm } = scripted({ text: "Hello.", usage: { inputTokens: 3, outputTokens: 4 } }, '{"age": 3}');
  const chat = llm.chat("test", { instructions: "Be brief.", displayName: "Greeter" });
  const first = await chat.ask("Hi");
  expect([`${first}`, first.totalTokens, first.isStructured, first.agentName]).toEqual(["Hello.", 7, false, "Greeter"]);
  const second = await chat.ask("Age?", { schema: z.object({ age: z.number() }) });
  expect(second).toMatchObject({ isStructured: true, structured: { age: 3 } });
  expect(provider.requests[1]?.messages).toHaveLength(3);
});

test("a child's tools learn who calls them, the last hook sees its cost, and a stream keeps its prompt back", async () => {
  const usage = { inputTokens: 1, outputTokens: 1 };
  const { llm } = scripted(
    { usage, toolCalls: [{ name: "delegate_to_agent", arguments: { agent_key: "clerk", task: "Go" } }] },
    { usage, toolCalls: [{ name: "whoami" }] },
    { usage, text: "Clerk here." },
    { usage, text: "Done." },
  );
  const whoami = defineTool({
    name: "whoami",
    description: "",
    execute: (_, { agent, metadata }) => `${agent} for ${metadata.delegated_from}`,
  });
  const Clerk = defineAgent({ key: "clerk", model: "test", instructions: "A secret prompt.", tools: [whoami] });
  let reported: unknown;
  const stream = defineAgent({
    key: "desk",
    llm,
    delegates: [Clerk],
    onComplete: ({ costUsd }) => (reported = costUsd),
  }).stream("Go");
  const sent: string[] = [];
  const closed = { send: () => Promise.reject(new Error("Closed")) };
  stream.broadcastOn({ postMessage: (data) => sent.push(data) }).broadcastOn(closed);
  expect(await stream.toResponse().text()).not.toContain("secret prompt");
  expect((await stream.result()).children[0]?.toolCalls).toMatchObject([{ result: "clerk for desk" }]);
  expect(reported).toBe("0.000008");
  await expect
    .poll(() => JSON.parse(sent.at(-1) ?? "{}"))
    .toMatchObject({ type: "run.finished", run: { text: "Done." } });
});
