import type { Content, Part } from "@google/genai";
import { matchPart } from "../../core/messages.ts";
import type { AssistantPrompt } from "../prompt-parts.ts";
import type { PromptMessage } from "../provider.ts";

/** Google's documented stand-in for the signature of a call that this model did not make. */
const NO_SIGNATURE = "skip_thought_signature_validator";

function modelParts({ text, toolCalls, replay }: AssistantPrompt, checksSignatures: boolean): Part[] {
  const calls = toolCalls.map(({ name, arguments: args }) => ({ name, args }));
  if (!replay) {
    const thoughtSignature = checksSignatures ? NO_SIGNATURE : undefined;
    return [...(text ? [{ text }] : []), ...calls.map((functionCall) => ({ functionCall, thoughtSignature }))];
  }
  return (replay as Part[]).flatMap((part) => {
    if (!part.functionCall) return part;
    const call = calls.shift();
    return call ? { ...part, functionCall: { ...part.functionCall, ...call } } : [];
  });
}

/** Results pair with calls by their order. An id is echoed only if Gemini gave one. */
function resultParts({ toolCalls }: AssistantPrompt, parts: Part[]): Part[] {
  const ids = parts.flatMap(({ functionCall }) => (functionCall ? [functionCall.id] : []));
  return toolCalls.map(({ name, output, isError }, index) => ({
    functionResponse: { id: ids[index], name, response: isError ? { error: output } : { output } },
  }));
}

export function toContents(messages: PromptMessage[], checksSignatures: boolean): Content[] {
  const contents: { role: "user" | "model"; parts: Part[] }[] = [];
  for (const message of messages) {
    if (message.role === "user") {
      const parts = message.parts.map((part) =>
        matchPart(part, {
          text: ({ text }): Part => ({ text }),
          file: ({ mediaType, data }): Part => ({ inlineData: { mimeType: mediaType, data } }),
        }),
      );
      contents.push({ role: "user", parts });
      continue;
    }
    const parts = modelParts(message, checksSignatures);
    const last = contents.at(-1);
    // A turn with calls may not follow another of the model's.
    if (last?.role === "model") last.parts.push(...parts);
    else if (parts.length > 0) contents.push({ role: "model", parts });
    if (message.toolCalls.length > 0) contents.push({ role: "user", parts: resultParts(message, parts) });
  }
  return contents;
}
