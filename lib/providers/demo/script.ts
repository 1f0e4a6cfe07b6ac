import { textOf } from "../../core/messages.ts";
import type { ModelRequest, PromptToolCall } from "../provider.ts";

export interface DemoTurn {
  text: string;
  calls: { name: string; arguments: unknown }[];
}

const NOTICE = "*This is a scripted demo, not AI.*";

const TOUR = `${NOTICE} It cannot understand you, but it runs through the same loop and tools as a real model.

| Try | To see |
| --- | --- |
| What is 1234 * 5678? | The calculator tool |
| What time is it? | The clock tool |
| Reloading this page in mid-answer | The answer carry on |

Answers can hold maths, such as \\(e^{i\\pi} + 1 = 0\\), and code:

\`\`\`ts
const total = prices.reduce((sum, price) => sum + price, 0);
\`\`\`

For real answers, an admin can connect a model.`;

function arithmeticIn(question: string): string | undefined {
  const candidates = question.match(/[\d(][\d\s.+\-*/^%()×÷]*/g) ?? [];
  return candidates.map((text) => text.replace(/[\s.]+$/, "")).find((text) => /[\d)] *[-+*/^%×÷]/.test(text));
}

function report({ name, output, isError }: PromptToolCall): string {
  return `The \`${name}\` tool ${isError ? "failed" : "answered"}:\n\n\`\`\`${isError ? "" : "json"}\n${output}\n\`\`\``;
}

/** The demo's next turn, chosen by pattern. */
export function demoTurn({ messages, tools }: ModelRequest): DemoTurn {
  const last = messages.at(-1);
  if (last?.role !== "user") return { text: [NOTICE, ...(last?.toolCalls.map(report) ?? [])].join("\n\n"), calls: [] };

  const question = textOf(last.parts);
  const expression = arithmeticIn(question);
  const calls = [
    ...(expression ? [{ name: "calculator", arguments: { expression } }] : []),
    ...(/\b(time|date|today)\b/i.test(question) ? [{ name: "current_time", arguments: {} }] : []),
  ].filter((call) => tools.some((tool) => tool.name === call.name));
  return { text: calls.length > 0 ? "" : TOUR, calls };
}
