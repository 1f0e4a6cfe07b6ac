import OpenAI from "openai";
import type { Connection, EmbeddingRequest, Embeddings } from "./provider.ts";
import { ProviderError } from "./provider-error.ts";
import { requestError } from "./vendor-errors.ts";
import { SDK_OPTIONS } from "./vendor-fetch.ts";

/** Every credential is given outright, so that one from the environment never goes to another server. */
export function openaiClient({ baseUrl, apiKey, headers }: Connection): OpenAI {
  // The SDK appends paths to its base, so a query such as Azure's `api-version` is given apart.
  const { origin, pathname, searchParams } = new URL(baseUrl);
  return new OpenAI({
    ...SDK_OPTIONS,
    baseURL: origin + pathname,
    defaultQuery: Object.fromEntries(searchParams),
    apiKey: apiKey || "none",
    adminAPIKey: null,
    organization: null,
    project: null,
    defaultHeaders: { ...(!apiKey && { authorization: null }), ...headers },
  });
}

export async function listOpenaiModels(client: OpenAI, signal: AbortSignal): Promise<string[]> {
  try {
    return (await client.models.list({ signal })).data.map((model) => model.id);
  } catch (error) {
    throw requestError(error, client.baseURL);
  }
}

export async function embedWithOpenai(client: OpenAI, { model, texts, signal }: EmbeddingRequest): Promise<Embeddings> {
  try {
    // The SDK would ask for base64, which many compatible servers do not make.
    const { data, usage } = await client.embeddings.create(
      { model, input: texts, encoding_format: "float" },
      { signal },
    );
    const vectors = (data ?? []).toSorted((a, b) => a.index - b.index).map((item) => item.embedding);
    if (vectors.length !== texts.length || !vectors.every((one) => Array.isArray(one) && one.length > 0)) {
      throw new ProviderError(
        "provider_rejected",
        `The vendor did not return a vector for each of ${texts.length} texts.`,
      );
    }
    return { vectors, inputTokens: usage?.prompt_tokens || usage?.total_tokens || undefined };
  } catch (error) {
    throw requestError(error, client.baseURL);
  }
}
