import { BASIC_CAPABILITIES, type Capabilities, EMBEDDING_CAPABILITIES } from "../capabilities.ts";

/** The version in a model's name, as in 2.5. An alias without one is taken for a current model. */
export function versionOf(model: string): number {
  if (/gemma/.test(model)) return 0;
  return Number(/gemini-(?:[a-z]+-)?(\d{1,2}(?:\.\d+)?)(?!\d)/.exec(model)?.[1] ?? Number.POSITIVE_INFINITY);
}

export function geminiCapabilities(model: string): Capabilities {
  if (/embedding/.test(model)) return EMBEDDING_CAPABILITIES;
  if (/gemma|-image|-tts/.test(model)) return { ...BASIC_CAPABILITIES, tools: false, images: !/-tts/.test(model) };
  const version = versionOf(model);
  return {
    ...BASIC_CAPABILITIES,
    images: true,
    pdf: true,
    nativeSchema: true,
    forcedTool: true,
    jsonMode: true,
    thinking: version >= 2.5,
    temperature: version < (/flash-lite/.test(model) ? 3.5 : 3.6),
    schemaWithTools: version >= 3,
    providerTools: version >= 2 ? ["web_search", "code_execution"] : [],
  };
}
