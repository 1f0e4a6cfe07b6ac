import type { AgentOptions } from "@/lib/catalog/agent-options.ts";
import { DEFAULT_KEY } from "@/lib/core/keys.ts";

export function modelChoices({ models }: Pick<AgentOptions, "models">): [key: string, label: string][] {
  const own = models.filter(({ key }) => key !== DEFAULT_KEY);
  return [[DEFAULT_KEY, "Workspace default"], ...own.map(({ key }): [string, string] => [key, key])];
}

export function modelOf(
  { models, defaultModel }: AgentOptions,
  key: string,
): AgentOptions["models"][number] | undefined {
  return models.find((model) => model.key === (key === DEFAULT_KEY ? defaultModel : key));
}
