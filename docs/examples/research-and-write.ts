// One vendor gathers the facts, and another streams the article. Needs GEMINI_API_KEY and ANTHROPIC_API_KEY.
import { Agent, createLLM } from "switchboard";

class Researcher extends Agent {
  static model = "gemini-2.5-flash";
  static instructions = "Collect the five facts that matter most, with sources.";
  static providerTools = ["web_search"];
}

class Writer extends Agent {
  static model = "claude-sonnet-4-5";
  static instructions = "Turn the notes into a short piece for {audience}.";
  static thinking = { effort: "low" };
}

const notes = await new Researcher({ llm: createLLM({ provider: "gemini" }) }).ask("Tidal power in Europe");

const article = Writer.stream(notes.text, { variables: { audience: "town councillors" } });
for await (const chunk of article) process.stdout.write(chunk.text);
console.log(
  `\n\n${notes.annotations.length} sources, ${notes.usage.outputTokens + article.usage.outputTokens} tokens written`,
);
