import { memoryContracts } from "@/lib/api/contracts/memory.ts";
import { route } from "@/lib/api/route.ts";
import { deleteMemory, editMemory } from "@/lib/memory/memories.ts";

export const PUT = route(memoryContracts.edit, ({ user, params, body }) => editMemory(user.id, params.id, body.text));
export const DELETE = route(memoryContracts.remove, ({ user, params }) => deleteMemory(user.id, params.id));
