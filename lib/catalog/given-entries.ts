import { DEFAULT_KEY } from "../core/keys.ts";
import type { Runtime } from "../db/runtime.ts";
import { PROVIDER_KINDS, presetOf } from "../providers/vendors/presets.ts";
import type { Catalog, Entry } from "./catalog.ts";
import { sealSecrets } from "./entry-secrets.ts";
import { productTools } from "./hooks.ts";
import type { Bodies, Kind, Source } from "./shapes.ts";

export const DEFAULT_AGENT: Bodies["agents"] = {
  name: "Assistant",
  avatar: { icon: "sparkles", color: "teal" },
  personal: true,
  role: "General assistant",
  description: "Answers anything, with a calculator and a clock at hand.",
  instructions:
    "You are a helpful assistant for a team. Answer clearly, in the user's language, and format with Markdown. " +
    "Write maths between \\( \\) or $$ $$. Use your tools for arithmetic and for the date or time.",
  model: DEFAULT_KEY,
  starters: [
    "Help me write a clear, friendly email",
    "Turn my notes into a summary with action items",
    "Help me weigh a decision, one question at a time",
    "What can you help me with?",
  ],
};

interface GivenEntry {
  kind: Kind;
  entry: Entry<Kind>;
}

/** The entries that exist without having been saved. */
export function givenEntries({
  environment,
  secret,
  config,
}: Pick<Runtime, "environment" | "secret" | "config">): GivenEntry[] {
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
    ...PROVIDER_KINDS.flatMap((kind) => {
      const { fromEnvironment } = presetOf({ kind });
      if (!fromEnvironment) return [];
      const { prefix, model, formerKeys = [] } = fromEnvironment;
      const apiKey = environment[`${prefix}_API_KEY`]?.trim();
      if (!apiKey) return [];
      return [
        given(
          "providers",
          kind,
          { kind, apiKey, baseUrl: environment[`${prefix}_BASE_URL`] || undefined },
          "environment",
        ),
        ...[model.replaceAll(".", "-"), ...formerKeys].map((key) =>
          given("models", key, { provider: kind, name: model }, "environment"),
        ),
      ];
    }),
  ];
}

/** Called once the catalog is whole, so that the built-in assistant never gets an admin's tool for sharing a name with ours. */
export function giveAssistantItsTools(catalog: Catalog): void {
  const assistant = catalog.agents.get(DEFAULT_KEY);
  if (assistant?.source === "built-in")
    assistant.body = { ...assistant.body, tools: [...productTools(catalog).keys()] };
}
