import type { Message, Replay } from "../core/messages.ts";
import type { StepRecord } from "../core/run.ts";
import { estimateTokens } from "../core/usage.ts";
import type { Model, ModelRequest } from "../providers/provider.ts";
import { prepareHistory } from "./prepare-history.ts";
import type { Task } from "./task.ts";
import { wireName } from "./tool-names.ts";

export interface Prompt {
  model: Model;
  request: Omit<ModelRequest, "signal">;
  origin: Omit<Replay, "data">;
}

/** Token counts are estimates, so history is given only this share of the room that seems to be left. */
const SAFE_SHARE = 0.85;
const USUAL_ANSWER_TOKENS = 8192;

export function messagesOfSteps(steps: readonly StepRecord[]): Message[] {
  return steps.map(({ text, toolCalls, replay }) => ({ role: "assistant", text, toolCalls, replay }));
}

function roomForHistory(
  { contextWindow }: Model,
  setting: string,
  maxTokens = USUAL_ANSWER_TOKENS,
): number | undefined {
  if (!contextWindow) return undefined;
  return (contextWindow - Math.min(maxTokens, contextWindow / 2) - estimateTokens(setting)) * SAFE_SHARE;
}

/** The request for the task's next step. */
export function buildPrompt(task: Task, model: Model): Prompt {
  const tools = task.tools.map(({ name, description, parameters }) => ({
    name: wireName(name),
    description,
    parameters: parameters.jsonSchema,
  }));
  const limits = [task.maxTokens, model.maxOutputTokens].filter((limit) => limit !== undefined);
  const maxTokens = limits.length > 0 ? Math.min(...limits) : undefined;
  const setting = JSON.stringify([task.agentKey, task.instructions, tools]);

  const { messages, origin } = prepareHistory([...task.history, ...messagesOfSteps(task.steps)], {
    model: `${model.providerKey}/${model.name}`,
    setting,
    maxTokens: roomForHistory(model, setting, maxTokens),
  });
  const { instructions, temperature, thinking } = task;
  return {
    model,
    origin,
    request: { model: model.name, instructions, messages, tools, maxTokens, temperature, thinking },
  };
}
