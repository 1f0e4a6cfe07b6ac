import { textOf } from "../../core/messages.ts";
import type { ModelRequest } from "../provider.ts";
import { type DemoTurn, NOTICE } from "./script.ts";

const SUBTASKS = [
  ["outline", "Outline the approach", "architect", []],
  ["risks", "List the risks", "security-reviewer", []],
  ["checks", "Decide how to check the result", "tester", ["outline"]],
  ["guide", "Write the guide", "documentation-writer", ["outline", "risks"]],
] as const;

function say(text: string): DemoTurn {
  return { text, calls: [] };
}

/** The demo's turn as a project's planner, in a subtask, or in the last step. It knows each by its prompt. */
export function projectTurn({ instructions, messages }: ModelRequest): DemoTurn | undefined {
  const last = messages.at(-1);
  const question = last?.role === "user" ? textOf(last.parts) : "";
  if (instructions.startsWith("You plan projects.")) {
    const description = "The demo makes this same plan for any goal.";
    const subtasks = SUBTASKS.map(([id, title, role, dependsOn]) => ({ id, title, description, role, dependsOn }));
    return say(JSON.stringify({ subtasks }));
  }
  if (question.startsWith("# Your subtask\n")) {
    return say(`${NOTICE} A real model would do this subtask, given the goal and the results that it depends on.`);
  }
  if (question.includes("The project's subtasks have ended")) {
    return say(`${NOTICE} A real model would now combine the results of the subtasks above into one answer.`);
  }
  return undefined;
}
