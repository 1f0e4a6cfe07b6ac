import type { MemoryList, MemoryView } from "../../memory/shapes.ts";
import { memoryShape, memorySwitchShape } from "../../memory/shapes.ts";
import { contract, returns } from "./contract.ts";

const all = { path: "/api/v1/memories", access: "user" } as const;
const one = { path: "/api/v1/memories/{id}", access: "owner" } as const;

export const memoryContracts = {
  list: contract({
    ...all,
    method: "GET",
    summary: "List your memories, newest first, and say whether memory is on",
    returns: returns<MemoryList>(),
  }),
  add: contract({
    ...all,
    method: "POST",
    summary: "Add a memory, unless you have it already",
    body: memoryShape,
    returns: returns<MemoryView>(),
  }),
  turn: contract({
    ...all,
    method: "PATCH",
    summary: "Turn memory on or off",
    body: memorySwitchShape,
    returns: returns<MemoryList>(),
  }),
  clear: contract({ ...all, method: "DELETE", summary: "Delete all your memories" }),
  edit: contract({
    ...one,
    method: "PUT",
    summary: "Reword a memory",
    body: memoryShape,
    returns: returns<MemoryView>(),
  }),
  remove: contract({ ...one, method: "DELETE", summary: "Delete a memory" }),
};
