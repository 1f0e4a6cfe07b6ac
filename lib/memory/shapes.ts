import { z } from "zod";

export const MAX_MEMORIES = 200;
export const MAX_MEMORY_LENGTH = 500;

export const memoryShape = z.strictObject({
  text: z
    .string()
    .trim()
    .min(1, "Write something to remember.")
    .max(MAX_MEMORY_LENGTH, `A memory can have at most ${MAX_MEMORY_LENGTH} characters.`),
});

export const memorySwitchShape = z.strictObject({ on: z.boolean() });

export interface Fact {
  id: string;
  text: string;
}

export interface MemoryView extends Fact {
  createdAt: string;
  updatedAt: string;
}

export interface MemoryList {
  on: boolean;
  data: MemoryView[];
  nextCursor: null;
}
