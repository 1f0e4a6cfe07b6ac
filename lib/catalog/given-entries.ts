import type { Runtime } from "../db/runtime.ts";
import { MEMORY_TOOLS } from "../memory/tools.ts";
import type { ProviderKind } from "../providers/presets.ts";
import { calculator } from "../tools/calculator.ts";
import { currentTime } from "../tools/current-time.ts";
import type { RunnableTool } from "../tools/tool.ts";
import type { Entry } from "./catalog.ts";
import { sealSecrets } from "./entry-secrets.ts";
import { DEFAULT_KEY } from "./keys.ts";
import type { Bodies, Kind, Source } from "./shapes.ts";

export const BUILT_IN_TOOLS: ReadonlyMap<string, RunnableTool> = new Map(
  [calculator, currentTime, ...MEMORY_TOOLS].map((tool) => [tool.name, tool]),
);

export const DEFAULT_AGENT: Bodies["agents"] = {
  name: "Assistant",
  role: "General assistant",
  description: "Answers anything, with a calculator and a clock at hand.",
  instructions:
    "You are a helpful assistant for a team. Answer clearly, in the user's language, and format with Markdown. " +
    "Write maths between \\( \\) or $$ $$. Use your tools for arithmetic and for the date or time.",
  model: DEFAULT_KEY,
  tools: [...BUILT_IN_TOOLS.keys()],
};

/** A key in the environment offers its provider, with one model to begin with. */
const ENVIRONMENT_PROVIDERS: { kind: ProviderKind; prefix: string; model: string }[] = [
  { kind: "openai", prefix: "OPENAI", model: "gpt-5.4-mini" },
  { kind: "anthropic", prefix: "ANTHROPIC", model: "claude-sonnet-4-6" },
  { kind: "gemini", prefix: "GEMINI", model: "gemini-3.5-flash" },
];

interface GivenEntry {
  kind: Kind;
  entry: Entry<Kind>;
}

/** The entries that exist without having been saved. */
export function givenEntries({ environment, secret, config }: Runtime): GivenEntry[] {
  const given = <K extends Kind>(kind: K, key: string, body: Bodies[K], source: Source): GivenEntry => ({
    kind,
    entry: { key, ...sealSecrets(kind, body, undefined, secret), version: 0, source },
  });
  return [
    given("agents", DEFAULT_KEY, DEFAULT_AGENT, "built-in"),
    // Arguments and variables may hold secrets, so only the command is shown.
    ...Object.entries(config?.mcpServers ?? {}).map(([key, { command }]) =>
      given("mcp-servers", key, { command }, "code"),
    ),
    ...ENVIRONMENT_PROVIDERS.flatMap(({ kind, prefix, model }) => {
      const apiKey = environment[`${prefix}_API_KEY`]?.trim();
      if (!apiKey) return [];
      return [
        given(
          "providers",
          kind,
          { kind, apiKey, baseUrl: environment[`${prefix}_BASE_URL`] || undefined },
          "environment",
        ),
        given("models", model.replaceAll(".", "-"), { provider: kind, name: model }, "environment"),
      ];
    }),
  ];
}
