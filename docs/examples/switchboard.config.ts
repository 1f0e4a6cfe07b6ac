// Hands code to the server: npm start -- --config docs/examples/switchboard.config.ts
import { Agent, defineConfig, defineTool, type Middleware, z } from "switchboard";

const wordCount = defineTool({
  name: "word_count",
  description: "Counts the words in a text.",
  schema: z.object({ text: z.string() }),
  execute: ({ text }) => text.split(/\s+/).filter(Boolean).length,
});

class Editor extends Agent {
  static description = "Tightens prose to a word limit.";
  static instructions = ({ user }: { user: { name: string } }): string =>
    `You edit for ${user.name}. Count before you answer.`;
  static tools = [wordCount];
}

const houseStyle: Middleware = {
  run(context, next) {
    context.instructions += "\nUse British spelling.";
    return next();
  },
};

export default defineConfig({ agents: [Editor], tools: [wordCount], middleware: [houseStyle] });
