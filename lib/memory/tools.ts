import { z } from "zod";
import { FORGET_TOOL, REMEMBER_TOOL } from "../core/tool-names.ts";
import { db } from "../db/runtime.ts";
import { compileZod } from "../schemas/validate.ts";
import type { RunnableTool, ToolContext } from "../tools/tool.ts";
import { addMemory, deleteMemory } from "./memories.ts";
import { memoryShape } from "./shapes.ts";

/** Asked at each call, since memory can be turned off while a run is under way. */
async function ownerOf({ user }: ToolContext): Promise<string> {
  if (!user) throw new Error("Memories belong to a user, so this tool works only in a conversation.");
  if ((await db().user.count({ where: { id: user.id, memoryOn: true } })) === 0)
    throw new Error("The user has turned memory off.");
  return user.id;
}

const remember: RunnableTool<{ text: string }> = {
  name: REMEMBER_TOOL,
  description: "Keeps one lasting fact that the user told you about themselves, for later chats. Never a secret.",
  parameters: compileZod(memoryShape),
  idempotent: true,
  async execute({ text }, context) {
    return { remembered: (await addMemory(await ownerOf(context), text)).id };
  },
};

const forget: RunnableTool<{ id: string }> = {
  name: FORGET_TOOL,
  description: "Deletes a memory by its id, when the user asks or it is out of date.",
  parameters: compileZod(z.object({ id: z.string() })),
  idempotent: true,
  async execute({ id }, context) {
    await deleteMemory(await ownerOf(context), id);
    return { forgotten: id };
  },
};

export const MEMORY_TOOLS: readonly RunnableTool[] = [remember, forget];
