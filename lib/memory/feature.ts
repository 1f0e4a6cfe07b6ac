import type { Feature } from "../runs/feature.ts";
import { MEMORY_TOOLS } from "./tools.ts";
import { withMemory } from "./with-memory.ts";

/** Lets agents remember facts about a member from one conversation to the next. */
export const memory: Feature = { builtInTools: MEMORY_TOOLS, prepareTask: withMemory };
