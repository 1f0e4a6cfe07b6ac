import { SwitchboardError } from "../core/errors.ts";
import type { Price } from "../core/price.ts";
import { BASIC_CAPABILITIES, type Capabilities } from "../providers/capabilities.ts";
import type { Lesson } from "../providers/lessons.ts";
import type { Model, Provider } from "../providers/provider.ts";
import type { ProviderConfig } from "../providers/vendors/adapters.ts";
import { createProvider, providerFor } from "../providers/vendors/create-provider.ts";
import { type ModelFacts, modelFacts } from "../providers/vendors/model-facts.ts";
import {
  PRESETS,
  PROVIDER_KINDS,
  type Preset,
  type PresetName,
  type ProviderKind,
  presetOf,
} from "../providers/vendors/presets.ts";
import { withLessons } from "../providers/with-lessons.ts";
import { checkLLMOptions } from "./check-members.ts";
import type { LLM } from "./llm.ts";
import { optionsFromVariables } from "./provider-variables.ts";

/** A provider of your own, which may also say what its models accept and cost. */
export interface CustomProvider extends Provider {
  /** The model for calls that name none, unless `createLLM` is given one. */
  readonly defaultModel?: string | (() => string | undefined);
  capabilities?(model: string): Capabilities;
  price?(model: string): Price | null;
}

export interface LLMOptions {
  /** A preset such as "openai" or "ollama", the name of a registered provider, or a provider itself. */
  provider: PresetName | (string & {}) | CustomProvider;
  /** Default: the variable named after the provider, such as OPENAI_API_KEY. */
  apiKey?: string;
  /** Default: the variable named after the provider, such as OPENAI_BASE_URL, or else the vendor's own address. */
  baseUrl?: string;
  /** The model for calls that name none. */
  model?: string;
  /** The model for `embed` calls that name none. Default: the vendor's usual one, at OpenAI, Gemini and Mistral. */
  embeddingModel?: string;
  /**
   * Headers, the timeout, and what a cloud needs. Bedrock defaults to AWS_REGION, and Vertex to GOOGLE_CLOUD_PROJECT and
   * GOOGLE_CLOUD_LOCATION. OCI defaults to OCI_TENANCY, OCI_USER_ID, OCI_FINGERPRINT, OCI_PRIVATE_KEY, OCI_COMPARTMENT_ID
   * and OCI_REGION.
   */
  options?: ProviderConfig["options"];
  /** Overrides what is known of a model, by its name. */
  models?: Record<string, { price?: Price; contextWindow?: number; capabilities?: Partial<Capabilities> }>;
}

export type ProviderFactory = (options: Omit<LLMOptions, "provider">) => CustomProvider;

const registered = new Map<string, ProviderFactory>();

/** Makes `createLLM({ provider: name })` use your provider. */
export function registerProvider(name: string, provider: CustomProvider | ProviderFactory): void {
  registered.set(name, typeof provider === "function" ? provider : () => provider);
}

export function misconfigured(message: string): SwitchboardError {
  return new SwitchboardError("bad_setting", message);
}

/** The key of a provider that was given as an instance. */
export const UNNAMED_PROVIDER = "custom";

interface Source {
  key: string;
  baseUrl?: string;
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
  const whole = {
    ...config,
    options: { ...optionsFromVariables(preset.kind), ...options, preset: name as PresetName },
  };
  const provider = createProvider(whole);
  return { key: name, baseUrl: config.baseUrl, provider, facts: (model) => modelFacts(presetOf(whole), model) };
}

function sourceOf({ provider, ...options }: LLMOptions): Source {
  if (typeof provider !== "string") return customSource(UNNAMED_PROVIDER, provider);
  const factory = registered.get(provider);
  // A factory may read options of its own.
  if (factory) return customSource(provider, factory(options));
  checkLLMOptions({ provider, ...options });
  return presetSource(provider, options);
}

/** The part of a connection that the loop needs, and the model for calls that name none. */
export function modelsOf(options: LLMOptions): Pick<LLM, "model" | "baseUrl"> & { defaultModel(): string | undefined } {
  const { key, baseUrl, provider, facts } = sourceOf(options);
  const lessons = new Map<string, Lesson[]>();
  const defaultModel = (): string | undefined =>
    options.model ?? (typeof provider.defaultModel === "function" ? provider.defaultModel() : provider.defaultModel);
  return {
    baseUrl,
    defaultModel,
    model(name = defaultModel()): Model {
      if (!name) throw misconfigured("No model is named. Give one to the agent or the request, or to createLLM.");
      const [known, given] = [facts(name), options.models?.[name]];
      const model: Model = {
        key: name,
        name,
        providerKey: key,
        provider: providerFor(provider, name),
        ...known,
        ...given,
        capabilities: { ...known.capabilities, ...given?.capabilities },
        timeoutMs: options.options?.timeoutMs,
        own: given,
        remember: async (taught) => void lessons.set(name, [...(lessons.get(name) ?? []), ...taught]),
      };
      return withLessons(model, lessons.get(name) ?? []);
    },
  };
}

/** The vendor that a model's name gives away, if it does. */
export function vendorOf(model: string): ProviderKind | undefined {
  return PROVIDER_KINDS.find((kind) => presetOf({ kind }).modelNames?.test(model));
}
