import OpenAI from "openai";
import type { Connection } from "./provider.ts";
import { requestError } from "./vendor-errors.ts";
import { SDK_OPTIONS } from "./vendor-fetch.ts";

/** Every credential is given outright, so that one from the environment never goes to another server. */
export function openaiClient({ baseUrl, apiKey, headers }: Connection): OpenAI {
  return new OpenAI({
    ...SDK_OPTIONS,
    baseURL: baseUrl,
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
