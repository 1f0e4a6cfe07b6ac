import type { JsonObject } from "../../core/json.ts";
import { embeddingRequestShape } from "../../openai-api/embeddings.ts";
import { responseRequestShape } from "../../openai-api/responses/shapes.ts";
import { completionRequestShape } from "../../openai-api/shapes.ts";
import { contract, returns } from "./contract.ts";

const protocol = { access: "user", protocol: "openai" } as const;

const DIFFERENCES = [
  "The output limit can only lower the agent's. `temperature` and the reasoning effort are used unless the agent has " +
    "its own; `minimal` counts as `low`, and `xhigh` as `high`. Other sampling fields are sent where the model takes " +
    "them. An answer in a JSON format is validated, and streams only once it is valid.",
  "With `parallel_tool_calls: false` you get the model's first call, and the others are still billed. A `tool_choice` " +
    "that demands a call is enforced where the model has the capability `forcedTool`. Any other model is told to call, " +
    "and may still answer with text.",
  "A request that the vendor rejects is a 400. An answer that does not stream has the run's `notices`, if any. " +
    "The limits on a message apply to each one sent. A message or tool that comes again with every turn is stored " +
    "once, and removed a day after its last use unless a stored response needs it.",
].join("\n\n");

export const openaiContracts = {
  models: contract({
    ...protocol,
    method: "GET",
    path: "/v1/models",
    summary: "The agents that you may use, as OpenAI's list of models",
    returns: returns<JsonObject>(),
  }),
  model: contract({
    ...protocol,
    method: "GET",
    path: "/v1/models/{key}",
    summary: "One of those agents, as OpenAI's model",
    returns: returns<JsonObject>(),
  }),
  complete: contract({
    ...protocol,
    method: "POST",
    path: "/v1/chat/completions",
    summary: "OpenAI's Chat Completions, with an agent as the model",
    description: `${DIFFERENCES}\n\n\`stop\` ends the text on any model. What a model writes past it is still billed.`,
    body: completionRequestShape,
    streams: true,
    returns: returns<JsonObject>(),
  }),
  respond: contract({
    ...protocol,
    method: "POST",
    path: "/v1/responses",
    summary: "OpenAI's Responses, with an agent as the model",
    description: `${DIFFERENCES}\n\nA response can be \`previous_response_id\` for 30 days after it was last built on.`,
    body: responseRequestShape,
    streams: true,
    returns: returns<JsonObject>(),
  }),
  embed: contract({
    ...protocol,
    method: "POST",
    path: "/v1/embeddings",
    summary: "OpenAI's Embeddings, with one of the workspace's models",
    body: embeddingRequestShape,
    returns: returns<JsonObject>(),
  }),
};
