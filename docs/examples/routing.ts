// A tool that classifies with a small model, and hands the question to the right specialist. Needs OPENAI_API_KEY.
import { Agent, createLLM, defineAgent, defineTool, Schema, z } from "switchboard";

const llm = createLLM({ provider: "openai", model: "gpt-4o" });

const specialists = {
  billing: defineAgent({ llm, instructions: "You answer questions about invoices." }),
  technical: defineAgent({ llm, instructions: "You help with faults and set-up." }),
};

const consult = defineTool({
  name: "consult",
  description: "Gets an answer from the right specialist.",
  schema: z.object({ question: z.string() }),
  async execute({ question }, { signal }) {
    const { structured } = await llm
      .text("gpt-4o-mini")
      .withSchema(Schema.object("topic").enum("topic", "What the question is about", ["billing", "technical"]))
      .withSignal(signal)
      .message(question)
      .asStructured();
    console.log(`Routed to ${structured.topic}`);
    return (await specialists[structured.topic].ask(question, { signal })).text;
  },
});

interface Customer {
  plan: "free" | "business";
}

class FrontDesk extends Agent<Customer> {
  static instructions = ({ plan }: Customer): string => `You support a customer on the ${plan} plan.`;
  static tools = [consult];
}

const desk = new FrontDesk({ llm, inputs: { plan: "business" } });
console.log((await desk.ask("Why was I charged twice in March?")).text);
