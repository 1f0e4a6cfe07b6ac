import { listOpenaiModels, openaiClient } from "../openai-client.ts";
import type { Connection, Provider } from "../provider.ts";
import { requestError } from "../vendor-errors.ts";
import { buildRequest } from "./request.ts";
import { readStream } from "./stream.ts";

/** Chat Completions, as OpenAI and the servers compatible with it speak it. */
export function openaiChat(connection: Connection): Provider {
  const client = openaiClient(connection);
  return {
    async *stream(request) {
      const body = buildRequest(request);
      try {
        yield* readStream(await client.chat.completions.create(body, { signal: request.signal }).asResponse());
      } catch (error) {
        throw requestError(error, client.baseURL);
      }
    },
    listModels: (signal) => listOpenaiModels(client, signal),
  };
}
