import type { Task } from "../agents/task.ts";
import { textOf } from "../core/messages.ts";
import { prepared } from "../db/prepared.ts";
import { db } from "../db/runtime.ts";
import type { Execution } from "../runs/execute/execute.ts";
import type { RunRow } from "../runs/store/rows.ts";
import { addData } from "./add-data.ts";
import { chooseFacts } from "./choose-facts.ts";
import { pinToSpec } from "./pin-to-spec.ts";
import type { Fact } from "./shapes.ts";
import { MEMORY_TOOLS } from "./tools.ts";

declare module "../runs/store/spec.ts" {
  interface RunSpec {
    /** What was recalled for a run of several steps. Null when memory was off. */
    memories?: Fact[] | null;
  }
}

/** Null when the user has turned memory off, and in a temporary chat. */
async function recall({ userId, conversationId }: RunRow, { history }: Task): Promise<Fact[] | null> {
  const rows = await prepared<Fact | { id: null }>(db())`
    SELECT m.id, m.text FROM "User" u LEFT JOIN "Memory" m ON m."userId" = u.id
    WHERE u.id = ${userId} AND u."memoryOn"
      AND NOT EXISTS (SELECT FROM "Conversation" WHERE id = ${conversationId} AND temporary)
    ORDER BY m."createdAt", m.id`;
  if (rows.length === 0) return null;
  const facts = rows.filter((row) => row.id !== null);
  const question = history.at(-1);
  return chooseFacts(facts, question?.role === "user" ? textOf(question.parts) : "");
}

/** Tells an agent that has a memory tool what is remembered of the user, or takes the tools away if memory is off. */
export async function withMemory(task: Task, run: RunRow, execution: Execution): Promise<Task> {
  const others = task.tools.filter((tool) => !MEMORY_TOOLS.includes(tool));
  if (others.length === task.tools.length) return task;
  const stored = run.spec.memories;
  const facts = stored === undefined ? await recall(run, task) : stored;
  const own = stored === undefined ? pinToSpec(task, run, execution, { memories: facts }) : task;
  if (!facts) return { ...own, tools: others };
  if (facts.length === 0) return own;
  return addData(own, "memories", "What you remember about the user follows. Use it where it helps.", facts);
}
