// An agent with a tool, and hooks that watch it work. Needs OPENAI_API_KEY.
import { Agent, type Result, Tool, type ToolCall, z } from "switchboard";

const operands = z.object({ left: z.number(), right: z.number() });

class Multiply extends Tool {
  name = "multiply";
  description = "Multiplies two numbers exactly.";
  schema = operands;

  execute({ left, right }: z.infer<typeof operands>): number {
    return left * right;
  }
}

class Calculator extends Agent {
  static model = "gpt-4o";
  static instructions = "Never multiply in your head: use the tool.";
  static tools = [Multiply];
  static temperature = 0;

  static onToolEnd(call: ToolCall, result: unknown): void {
    console.log(`${call.name} gave ${result}`);
  }

  static onComplete({ steps, costUsd }: Result): void {
    console.log(`${steps.length} steps cost $${costUsd}`);
  }
}

const { text } = await Calculator.ask("How many seats are there in 48 rows of 26?");
console.log(text);
