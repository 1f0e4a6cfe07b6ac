// Checked by `npm run typecheck`, and never run: what the library's types must catch.
import { Agent, createLLM, defineAgent, Schema, z } from "switchboard";

const Reviewer = defineAgent({
  instructions: ({ team }: { team: string }) => `Review for ${team}.`,
  schema: z.object({ score: z.number() }),
});
export const score: number = (await new Reviewer({ inputs: { team: "web" } }).ask("")).structured.score;
export const streamed: number = (await Reviewer.stream("").result()).structured.score;
// @ts-expect-error The schema has no such field.
(await Reviewer.ask("")).structured.grade;
// @ts-expect-error The input has the wrong type.
await Reviewer.ask("", { inputs: { team: 1 } });

class Tagger extends Agent<{ limit: number }, { tags: string[] }> {
  static schema = Schema.object("tags").stringArray("tags");
}
export const tags: string[] = [
  ...(await new Tagger().ask("")).structured.tags,
  ...(await Tagger.ask("")).structured.tags,
];
// @ts-expect-error The input is missing.
await Tagger.ask("", { inputs: {} });

const contact = Schema.object("contact").string("name").string("phone").optional();
const { structured } = await createLLM({ provider: "openai" }).text().withSchema(contact).asStructured();
export const name: string = structured.name;
// @ts-expect-error The field is optional.
export const phone: string = structured.phone;
