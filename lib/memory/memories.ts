import { notFound, SwitchboardError } from "../core/errors.ts";
import type { Transaction } from "../db/client.ts";
import type { Memory } from "../db/generated/client.ts";
import { db } from "../db/runtime.ts";
import { MAX_MEMORIES, type MemoryList, type MemoryView } from "./shapes.ts";

function view({ id, text, createdAt, updatedAt }: Memory): MemoryView {
  return { id, text, createdAt: createdAt.toISOString(), updatedAt: updatedAt.toISOString() };
}

/** Only case, spacing and a final stop are ignored: "C" and "C++" are different facts. */
function wording(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/[.!。]$/, "");
}

/** One change at a time for each user, so that calls made side by side neither pass the limit nor add a fact twice. */
function changeMemories(
  userId: string,
  change: (tx: Transaction, memories: Memory[]) => Promise<Memory>,
): Promise<MemoryView> {
  return db().$transaction(async (tx) => {
    await tx.$executeRaw`SELECT 1 FROM "User" WHERE id = ${userId} FOR NO KEY UPDATE`;
    return view(await change(tx, await tx.memory.findMany({ where: { userId } })));
  });
}

export async function listMemories(userId: string): Promise<MemoryList> {
  const { memoryOn, memories } = await db().user.findUniqueOrThrow({
    where: { id: userId },
    select: { memoryOn: true, memories: { orderBy: [{ createdAt: "desc" }, { id: "asc" }] } },
  });
  return { on: memoryOn, data: memories.map(view), nextCursor: null };
}

/** A fact that is known already is returned, and not added again. */
export function addMemory(userId: string, text: string): Promise<MemoryView> {
  return changeMemories(userId, async (tx, memories) => {
    const known = memories.find((memory) => wording(memory.text) === wording(text));
    if (known) return known;
    if (memories.length >= MAX_MEMORIES)
      throw new SwitchboardError("conflict", `Memory is full, at ${MAX_MEMORIES} facts. Delete one first.`);
    return tx.memory.create({ data: { userId, text } });
  });
}

export function editMemory(userId: string, id: string, text: string): Promise<MemoryView> {
  return changeMemories(userId, async (tx, memories) => {
    if (!memories.some((memory) => memory.id === id)) throw notFound("That memory");
    if (memories.some((memory) => memory.id !== id && wording(memory.text) === wording(text)))
      throw new SwitchboardError("conflict", "Another memory already says that.");
    return tx.memory.update({ where: { id }, data: { text } });
  });
}

export async function deleteMemory(userId: string, id: string): Promise<void> {
  const { count } = await db().memory.deleteMany({ where: { id, userId } });
  if (count === 0) throw notFound("That memory");
}

export async function deleteAllMemories(userId: string): Promise<void> {
  await db().memory.deleteMany({ where: { userId } });
}

export async function switchMemory(userId: string, on: boolean): Promise<MemoryList> {
  await db().user.update({ where: { id: userId }, data: { memoryOn: on } });
  return listMemories(userId);
}
