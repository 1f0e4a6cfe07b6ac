import type { Actor } from "../../access/actor.ts";
import { db } from "../../db/runtime.ts";
import { storableText } from "../../db/storable.ts";
import { MAX_MEMORIES, MAX_MEMORY_LENGTH } from "../../memory/shapes.ts";
import { memoryShape } from "../export/format.ts";

/** Adds the memories that the user does not have yet, and gives their number. */
export async function storeMemories(
  user: Actor,
  given: unknown,
  note: (name: string, reason: string) => void,
): Promise<number> {
  if (!Array.isArray(given)) return 0;
  const own = await db().memory.findMany({ where: { userId: user.id }, select: { text: true } });
  const texts = new Set(own.map(({ text }) => text));
  const data = [];
  for (const [index, value] of given.entries()) {
    const memory = memoryShape.safeParse(value).data;
    if (memory && texts.has(storableText(memory.text))) continue;
    if (texts.size >= MAX_MEMORIES || index >= 2 * MAX_MEMORIES) {
      note("Memories", `Some were left out, since you can have ${MAX_MEMORIES} at most.`);
      break;
    }
    if (!memory || memory.text.length > MAX_MEMORY_LENGTH) {
      note(`Memory ${index + 1}`, `It needs a date, and a text of at most ${MAX_MEMORY_LENGTH} characters.`);
      continue;
    }
    texts.add(storableText(memory.text));
    data.push({ ...memory, userId: user.id });
  }
  return (await db().memory.createMany({ data })).count;
}
