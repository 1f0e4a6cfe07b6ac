import { tryParseJson } from "../../lib/core/json.ts";
import { checkToolNames, demand, frames, halves, sign } from "./protocol.ts";
import { checkSchema } from "./schema-rules.ts";
import type { Json, Prompt, Wire } from "./types.ts";

const NAME = /^[A-Za-z_][\w.:-]{0,127}$/;
export const NO_SIGNATURE = "skip_thought_signature_validator";
export const GEMINI_MODELS = ["gemini-2.5-flash", "gemini-3.5-flash", "gemini-embedding-2"];

const versionOf = (model: string) => Number(/gemini-([\d.]+)/.exec(model)?.[1] ?? 3);
const having = (field: string, content: Json): Json[] =>
  content?.parts.flatMap((part: Json) => part[field] ?? []) ?? [];
const frame = (payload: object) => `data: ${JSON.stringify(payload)}\r\n\r\n`;

/** A signature is good only for the model that made it, and only on the kind of part that it came on. */
const signature = (model: string, part: Json) => sign(model, part.functionCall ? "call" : part.text);

function checkContents(model: string, contents: Json[]) {
  demand(contents.at(-1)?.role === "user", "Requests ending with a model turn are not supported.");
  const asked = contents.findLastIndex((content) => content.role === "user" && !content.parts[0]?.functionResponse);
  contents.forEach((content, index) => {
    demand(content.parts.length > 0, "contents.parts must not be empty.");
    for (const part of content.parts) {
      const { thoughtSignature: given, text, inlineData, functionCall, functionResponse } = part;
      demand([undefined, NO_SIGNATURE, signature(model, part)].includes(given), "Corrupted thought signature.");
      demand(text !== "" || given, "Unable to submit request because it must have a text parameter.");
      demand(!inlineData || (inlineData.mimeType && inlineData.data), "inlineData needs mimeType and data.");
      demand(!functionResponse || functionResponse.response?.constructor === Object, "response must be an object.");
      if (functionCall) checkToolNames([functionCall.name], NAME);
    }
    const pairing = (parts: Json[]) => JSON.stringify(parts.map(({ id, name }) => [id, name]));
    demand(
      pairing(having("functionCall", contents[index - 1])) === pairing(having("functionResponse", content)),
      "The function response parts must match the function call parts of the turn before.",
    );
    const call = content.parts.find((part: Json) => part.functionCall);
    if (!call) return;
    demand(contents[index - 1]?.role === "user", "A function call turn must come after a user turn.");
    demand(
      versionOf(model) < 3 || index < asked || call.thoughtSignature,
      "Function call is missing a thought_signature.",
    );
  });
}

function checkConfig(model: string, { generationConfig: config = {}, tools = [], toolConfig }: Json) {
  const version = versionOf(model);
  const { thinkingBudget, thinkingLevel } = config.thinkingConfig ?? {};
  demand(version >= 2.5 || !config.thinkingConfig, "Thinking is not supported by this model.");
  demand(version >= 3 || !thinkingLevel, "Thinking level is not supported for this model.");
  demand(!/pro/.test(model) || thinkingBudget !== 0, "Budget 0 is invalid. This model only works in thinking mode.");
  demand(
    thinkingLevel !== "MINIMAL" || (!/pro/.test(model) && version < 3.7),
    "Thinking level MINIMAL is not supported.",
  );
  demand(version < 3.6 || config.temperature === undefined, "temperature is not supported for this model.");
  demand(
    !config.responseJsonSchema || config.responseMimeType === "application/json",
    "A schema needs a JSON mime type.",
  );
  const hasFunctions = tools.some((tool: Json) => tool.functionDeclarations);
  demand(
    version >= 3 || !hasFunctions || !config.responseMimeType,
    "Function calling with JSON output is unsupported.",
  );
  if (hasFunctions && tools.some((tool: Json) => !tool.functionDeclarations)) {
    demand(
      version >= 3 && toolConfig?.includeServerSideToolInvocations,
      "Built-in tools cannot be combined with functions.",
    );
  }
}

function turnsOf(content: Json): Prompt["turns"] {
  const results = having("functionResponse", content);
  if (results.length > 0)
    return results.map(({ response }) => ({ role: "tool", text: response.output ?? response.error }));
  return [{ role: content.role === "model" ? "assistant" : "user", text: having("text", content).join("") }];
}

export const gemini: Wire = {
  name: "gemini",
  path: /\/v1beta\/models/,
  errorBody: (message, status = "INVALID_ARGUMENT") => ({ error: { message, status } }),

  admit({ url = "", headers }, text, key) {
    if (headers["x-goog-api-key"] !== key) {
      const message = "API key not valid. Please pass a valid API key.";
      return { status: 400, body: { error: { code: 400, message, details: [{ reason: "API_KEY_INVALID" }] } } };
    }
    if (url.endsWith(":streamGenerateContent?alt=sse")) return undefined;
    if (url.endsWith(":batchEmbedContents")) {
      const { requests } = JSON.parse(text);
      demand(requests.length <= 100, "At most 100 requests can be in one batch.");
      const embeddings = requests.map(({ content }: Json) => ({
        values: [having("text", content).join("").length, 1],
      }));
      return { status: 200, body: { embeddings } };
    }
    const page = Number(/pageToken=(\d+)/.exec(url)?.[1] ?? 0);
    const nextPageToken = page + 1 < GEMINI_MODELS.length ? String(page + 1) : undefined;
    return { status: 200, body: { models: [{ name: `models/${GEMINI_MODELS[page]}` }], nextPageToken } };
  },

  read(body, url) {
    const model = /models\/([^:]+)/.exec(url)?.[1] ?? "";
    checkConfig(model, body);
    checkContents(model, body.contents);
    const functions: Json[] = body.tools?.flatMap((tool: Json) => tool.functionDeclarations ?? []) ?? [];
    for (const { parametersJsonSchema } of functions) checkSchema("gemini", "tool", parametersJsonSchema);
    const outputSchema = body.generationConfig?.responseJsonSchema;
    if (outputSchema) checkSchema("gemini", "output", outputSchema);
    return {
      model,
      system: having("text", body.systemInstruction).join(""),
      turns: body.contents.flatMap(turnsOf),
      tools: checkToolNames(
        functions.map(({ name }) => name),
        NAME,
      ),
      maxTokens: body.generationConfig?.maxOutputTokens,
    };
  },

  *stream({ model, chunks, reasoning, calls, usage, finish, breakOff }) {
    const candidate = (parts: object[], rest?: object) => ({
      candidates: [{ content: { role: "model", parts }, ...rest }],
    });
    if (reasoning) yield* halves(reasoning).map((text) => frame(candidate([{ text, thought: true }])));
    yield* frames(chunks, (text) => frame(candidate([{ text }])));
    if (breakOff === "error") {
      yield JSON.stringify(
        { error: { code: 503, message: "The model is overloaded.", status: "UNAVAILABLE" } },
        null,
        2,
      );
    }
    if (breakOff) return;

    // Calls have no ids, and only the first is signed. With no call, the signature rides on an empty text.
    const parts = calls.map(({ name, json }) => ({ functionCall: { name, args: tryParseJson(json) ?? {} } }));
    const [first = { text: "" }, ...others] = parts;
    const finishReason = finish ? { length: "MAX_TOKENS", refusal: "SAFETY" }[finish as string] : "STOP";
    yield frame({
      ...candidate([{ ...first, thoughtSignature: signature(model, first) }, ...others], { finishReason }),
      usageMetadata: {
        promptTokenCount: usage.input,
        cachedContentTokenCount: usage.cached || undefined,
        candidatesTokenCount: usage.output - usage.reasoning,
        thoughtsTokenCount: usage.reasoning || undefined,
        totalTokenCount: usage.input + usage.output,
      },
    });
  },
};
