import { embed, MAX_TEXTS_PER_CALL } from "../agents/embed.ts";
import { SwitchboardError } from "../core/errors.ts";
import { formatUsd, sumCosts } from "../core/money.ts";
import type { Price } from "../core/price.ts";
import { sumUsage, type Usage } from "../core/usage.ts";
import { BASIC_CAPABILITIES, type Capabilities } from "../providers/capabilities.ts";
import { createProvider, type ProviderConfig } from "../providers/create-provider.ts";
import { type ModelFacts, modelFacts } from "../providers/model-facts.ts";
import { PRESETS, type Preset, type PresetName } from "../providers/presets.ts";
import type { Model, Provider } from "../providers/provider.ts";
import type { Infer, SchemaSource } from "../schemas/compile-schema.ts";
import { type Agent, defineAgent } from "./agent.ts";
import type { Definition } from "./definition.ts";
import { RequestBuilder } from "./request-builder.ts";

/** A provider of your own, which may also say what its models accept and cost. */
export interface CustomProvider extends Provider {
  /** The model for calls that name none, unless `createLLM` is given one. */
  readonly defaultModel?: string;
  capabilities?(model: string): Capabilities;
  price?(model: string): Price | null;
}

export interface LLMOptions {
  /** A preset such as "openai" or "ollama", the name of a registered provider, or a provider itself. */
  provider: PresetName | (string & {}) | CustomProvider;
  /** Default: the variable named after the provider, such as OPENAI_API_KEY. */
  apiKey?: string;
  baseUrl?: string;
  /** The model for calls that name none. */
  model?: string;
  /** Headers, the timeout, and what OCI needs. */
  options?: ProviderConfig["options"];
  /** Overrides what is known of a model, by its name. */
  models?: Record<string, { price?: Price; contextWindow?: number; capabilities?: Partial<Capabilities> }>;
}

/** A connection to one provider. */
export interface LLM {
  /** Starts a request with no agent. */
  text(model?: string): RequestBuilder;
  /** Starts a conversation with no agent class. */
  chat<Source extends SchemaSource | undefined = undefined>(
    model?: string,
    definition?: Definition<Record<string, unknown>> & { schema?: Source },
  ): Agent<Record<string, unknown>, Infer<Source>>;
  embed(
    input: string | string[],
    model?: string,
  ): Promise<{ vectors: number[][]; usage: Usage; costUsd: string | null }>;
  /** The model as the loop calls it. */
  model(name?: string): Model;
}

export type ProviderFactory = (options: Omit<LLMOptions, "provider">) => CustomProvider;

const registered = new Map<string, ProviderFactory>();

/** Makes `createLLM({ provider: name })` use your provider. */
export function registerProvider(name: string, provider: CustomProvider | ProviderFactory): void {
  registered.set(name, typeof provider === "function" ? provider : () => provider);
}

function misconfigured(message: string): SwitchboardError {
  return new SwitchboardError("bad_setting", message);
}

interface Source {
  key: string;
  provider: CustomProvider;
  facts(model: string): ModelFacts;
}

function customSource(key: string, provider: CustomProvider): Source {
  return {
    key,
    provider,
    facts: (model) => ({
      price: provider.price?.(model) ?? null,
      capabilities: provider.capabilities?.(model) ?? BASIC_CAPABILITIES,
    }),
  };
}

function ociVariables(): ProviderConfig["options"] {
  const { OCI_TENANCY, OCI_USER_ID, OCI_FINGERPRINT, OCI_PRIVATE_KEY, OCI_COMPARTMENT_ID, OCI_REGION } = process.env;
  return {
    tenancyId: OCI_TENANCY,
    userId: OCI_USER_ID,
    fingerprint: OCI_FINGERPRINT,
    privateKey: OCI_PRIVATE_KEY,
    compartmentId: OCI_COMPARTMENT_ID,
    region: OCI_REGION,
  };
}

function presetSource(name: string, { apiKey, baseUrl, options }: Omit<LLMOptions, "provider">): Source {
  if (!Object.hasOwn(PRESETS, name)) {
    throw misconfigured(
      `There is no provider "${name}". Use one of ${[...Object.keys(PRESETS), ...registered.keys()].join(", ")}.`,
    );
  }
  const preset: Preset = PRESETS[name as PresetName];
  const prefix = name.toUpperCase().replaceAll("-", "_");
  const config = {
    kind: preset.kind,
    apiKey: apiKey ?? process.env[`${prefix}_API_KEY`],
    baseUrl: baseUrl ?? (process.env[`${prefix}_BASE_URL`] || undefined),
  };
  if (preset.needsKey && !config.apiKey && !config.baseUrl)
    throw misconfigured(`${preset.label} needs a key. Pass apiKey, or set ${prefix}_API_KEY.`);
  const provider = createProvider({
    ...config,
    options: { ...(name === "oci" && ociVariables()), ...options, preset: name as PresetName },
  });
  return { key: name, provider, facts: (model) => modelFacts(preset, model) };
}

function sourceOf({ provider, ...options }: LLMOptions): Source {
  if (typeof provider !== "string") return customSource("custom", provider);
  const factory = registered.get(provider);
  return factory ? customSource(provider, factory(options)) : presetSource(provider, options);
}

export function createLLM(options: LLMOptions): LLM {
  const { key, provider, facts } = sourceOf(options);
  const llm: LLM = {
    model(name = options.model ?? provider.defaultModel) {
      if (!name) throw misconfigured("No model is named. Give one to the agent or the request, or to createLLM.");
      const [known, given] = [facts(name), options.models?.[name]];
      const capabilities = { ...known.capabilities, ...given?.capabilities };
      return {
        key: name,
        name,
        providerKey: key,
        provider,
        ...known,
        ...given,
        capabilities,
        timeoutMs: options.options?.timeoutMs,
      };
    },
    text: (model) => new RequestBuilder({ llm, model }),
    chat: (model, definition) => new (defineAgent({ llm, model, ...definition }))(),
    async embed(input, name) {
      const texts = [input].flat();
      const batches = [];
      for (let start = 0; start < texts.length; start += MAX_TEXTS_PER_CALL) {
        batches.push(await embed(llm.model(name), texts.slice(start, start + MAX_TEXTS_PER_CALL)));
      }
      const costUsd = formatUsd(sumCosts(batches.map(({ cost }) => cost)));
      return {
        vectors: batches.flatMap(({ vectors }) => vectors),
        usage: sumUsage(batches.map(({ usage }) => usage)),
        costUsd,
      };
    },
  };
  return llm;
}

const VENDOR_NAMES = { openai: /^(gpt-|o\d|chatgpt)/, anthropic: /^claude/, gemini: /^gemini/ };

/** The vendor that a model's name gives away, if it does. */
export function vendorOf(model: string): keyof typeof VENDOR_NAMES | undefined {
  return (Object.keys(VENDOR_NAMES) as (keyof typeof VENDOR_NAMES)[]).find((vendor) =>
    VENDOR_NAMES[vendor].test(model),
  );
}

/** For an agent that was given no `llm`: the vendor of its model, with the key from the environment. */
export function llmFor(model: string | undefined): LLM {
  const provider = vendorOf(model ?? "");
  if (!provider)
    throw misconfigured(`No provider is known for the model "${model}". Give the agent an llm from createLLM.`);
  return createLLM({ provider });
}
