import { memoryContracts } from "@/lib/api/contracts/memory.ts";
import { route } from "@/lib/api/route.ts";
import { addMemory, deleteAllMemories, listMemories, switchMemory } from "@/lib/memory/memories.ts";

export const GET = route(memoryContracts.list, ({ user }) => listMemories(user.id));
export const POST = route(memoryContracts.add, ({ user, body }) => addMemory(user.id, body.text));
export const PATCH = route(memoryContracts.turn, ({ user, body }) => switchMemory(user.id, body.on));
export const DELETE = route(memoryContracts.clear, ({ user }) => deleteAllMemories(user.id));
