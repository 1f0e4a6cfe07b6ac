import Anthropic from "@anthropic-ai/sdk";
import type { Connection, Provider } from "../provider.ts";
import { requestError } from "../vendor-errors.ts";
import { SDK_OPTIONS } from "../vendor-fetch.ts";
import { buildRequest } from "./request.ts";
import { readStream } from "./stream.ts";

/** Anthropic's Messages API. */
export function anthropic({ baseUrl, apiKey, headers }: Connection): Provider {
  // Both credentials are given outright, so that one from the environment never goes to another server.
  const client = new Anthropic({
    ...SDK_OPTIONS,
    baseURL: baseUrl,
    apiKey: apiKey || "none",
    authToken: null,
    defaultHeaders: headers,
  });
  return {
    async *stream(request) {
      const body = buildRequest(request);
      try {
        yield* readStream(await client.messages.create(body, { signal: request.signal }).asResponse());
      } catch (error) {
        throw requestError(error, baseUrl);
      }
    },
    async listModels(signal) {
      try {
        return (await client.models.list({ limit: 1000 }, { signal })).data.map((model) => model.id);
      } catch (error) {
        throw requestError(error, baseUrl);
      }
    },
  };
}
