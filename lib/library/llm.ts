import { embed, MAX_TEXTS_PER_CALL } from "../agents/embed.ts";
import { NO_LEDGER } from "../agents/memory-journal.ts";
import { formatUsd, sumCosts } from "../core/money.ts";
import { sumUsage, type Usage } from "../core/usage.ts";
import type { Model } from "../providers/provider.ts";
import type { PresetName } from "../providers/vendors/presets.ts";
import type { Infer, SchemaSource } from "../schemas/compile-schema.ts";
import { type Chat, type ChatOptions, chat } from "./chat.ts";
import { type LLMOptions, misconfigured, modelsOf } from "./provider-source.ts";
import { RequestBuilder } from "./request-builder.ts";

const EMBEDDING_MODELS: Partial<Record<PresetName, string>> = {
  openai: "text-embedding-3-small",
  gemini: "gemini-embedding-001",
  mistral: "mistral-embed",
};

export interface Embedded {
  vectors: number[][];
  /** The first of them, for when there was one text. */
  vector: number[];
  usage: Usage;
  costUsd: string | null;
}

/** A connection to one provider. */
export interface LLM {
  /** The address that was chosen for a preset, in place of its usual one. */
  readonly baseUrl?: string;
  /** Starts a request with no agent. */
  text(model?: string): RequestBuilder;
  /** Starts a conversation with no agent class. */
  chat<Source extends SchemaSource | undefined = undefined>(
    model?: string,
    options?: ChatOptions<Source>,
  ): Chat<Infer<Source>>;
  embed(input: string | string[], model?: string): Promise<Embedded>;
  /** The model as the loop calls it. */
  model(name?: string): Model;
}

async function embedAll(model: Model, texts: string[]): Promise<Embedded> {
  const batches = [];
  for (let start = 0; start < texts.length; start += MAX_TEXTS_PER_CALL) {
    const batch = texts.slice(start, start + MAX_TEXTS_PER_CALL);
    batches.push(await embed(model, batch, { payer: NO_LEDGER, book: async () => {} }));
  }
  const vectors = batches.flatMap((batch) => batch.vectors);
  return {
    vectors,
    vector: vectors[0] ?? [],
    usage: sumUsage(batches.map(({ usage }) => usage)),
    costUsd: formatUsd(sumCosts(batches.map(({ cost }) => cost))),
  };
}

/** What a server's refusals teach about a model, such as its window, is remembered for as long as this object lives. */
export function createLLM(options: LLMOptions): LLM {
  const { model, baseUrl, defaultModel } = modelsOf(options);
  const embeddingModel = (): string => {
    const usual = defaultModel();
    const atVendor =
      typeof options.provider === "string" ? EMBEDDING_MODELS[options.provider as PresetName] : undefined;
    const name = options.embeddingModel ?? (usual && model(usual).capabilities.embeddings ? usual : atVendor);
    if (!name) throw misconfigured("No embedding model is named. Give one to embed(), or embeddingModel to createLLM.");
    return name;
  };
  const llm: LLM = {
    baseUrl,
    model,
    text: (name) => new RequestBuilder({ llm, model: name }),
    chat: (name, chatOptions) => chat(name, { llm, ...chatOptions }),
    embed: async (input, name = embeddingModel()) => embedAll(model(name), [input].flat()),
  };
  return llm;
}
