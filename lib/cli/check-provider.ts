import { z } from "zod";
import { runLoop } from "../agents/loop.ts";
import { memoryJournal } from "../agents/memory-journal.ts";
import type { Task } from "../agents/task.ts";
import { providerShape } from "../catalog/model-shapes.ts";
import { tryParseJson } from "../core/json.ts";
import { userMessage } from "../core/messages.ts";
import { formatUsd, sumCosts } from "../core/money.ts";
import { joinSteps, type StepRecord } from "../core/run.ts";
import type { Model } from "../providers/provider.ts";
import { createProvider } from "../providers/vendors/create-provider.ts";
import { modelFacts } from "../providers/vendors/model-facts.ts";
import { PRESET_NAMES, PRESETS, type PresetName, presetOf } from "../providers/vendors/presets.ts";
import { compileZod, describeIssues, zodIssues } from "../schemas/validate.ts";
import { calculator } from "../tools/calculator.ts";
import { badSetting } from "./settings.ts";

export interface CheckOptions {
  preset?: string;
  model?: string;
  baseUrl?: string;
}

interface Check {
  name: string;
  question: string;
  task: Partial<Task>;
  /** What is wrong with a run that completed, if anything. */
  problem(steps: StepRecord[]): string | false;
}

const CHECKS: Check[] = [
  {
    name: "streamed text and usage",
    question: "Say hello in five words.",
    task: {},
    problem: (steps) =>
      (!joinSteps(steps, "text") && "No text came back.") ||
      (steps.at(-1)?.estimated === true && "No usage was reported."),
  },
  {
    name: "a tool call and its result",
    question: "Use the calculator for 1234 * 5678, then give the result.",
    task: { tools: [calculator], thinking: "low" },
    problem: (steps) => !steps.some((step) => step.toolCalls.some((call) => call.result)) && "The tool was not called.",
  },
  {
    name: "structured output",
    question: "Name the capital of France.",
    task: { output: { schema: compileZod(z.object({ city: z.string(), note: z.string().optional() })) } },
    problem: () => false,
  },
];

/** The key and the options come from the environment, which keeps them out of the process list. */
function modelToCheck({ preset, model: name, baseUrl }: CheckOptions): Model {
  if (!PRESET_NAMES.includes(preset as PresetName) || !name) {
    throw badSetting(
      `Give a provider and a model: check-provider PROVIDER MODEL. The providers are ${PRESET_NAMES.join(", ")}.`,
    );
  }
  const options = tryParseJson(process.env.PROVIDER_OPTIONS || "{}");
  if (!options) throw badSetting("PROVIDER_OPTIONS must be a JSON object.");
  const { kind } = PRESETS[preset as PresetName];
  const config = providerShape.safeParse({
    kind,
    baseUrl,
    apiKey: process.env.PROVIDER_API_KEY,
    options: { ...options, preset },
  });
  if (!config.success) throw badSetting(describeIssues(zodIssues(config.error)));
  return {
    key: name,
    name,
    providerKey: kind,
    provider: createProvider(config.data),
    ...modelFacts(presetOf(config.data), name),
  };
}

/** Makes a few small, real calls through the loop, and reports on each. Returns whether all passed. */
export async function checkProvider(options: CheckOptions): Promise<boolean> {
  const model = modelToCheck(options);
  const billed: StepRecord[] = [];
  let passed = true;
  for (const { name, question, task, problem } of CHECKS) {
    const steps: StepRecord[] = [];
    const outcome = await runLoop({
      runId: name,
      agentKey: null,
      model,
      instructions: "",
      tools: [],
      history: [userMessage(question)],
      steps,
      maxTokens: 2000,
      maxSteps: 4,
      metadata: {},
      journal: memoryJournal(),
      signal: new AbortController().signal,
      ...task,
    });
    const failure = outcome.status === "failed" ? outcome.error.message : problem(steps);
    console.log(failure ? `FAIL  ${name}: ${failure}` : `ok    ${name}`);
    passed &&= !failure;
    billed.push(...steps);
  }
  const cost = formatUsd(sumCosts(billed.map((step) => step.cost)));
  console.log(cost === null ? "The price of this model is unknown." : `These calls cost $${cost}.`);
  return passed;
}
