import { anthropicCapabilities } from "../anthropic/capabilities.ts";
import { BASIC_CAPABILITIES, type Capabilities, EMBEDDING_CAPABILITIES } from "../capabilities.ts";
import { isEmbeddingModel, openaiModelCapabilities } from "../openai-models.ts";
import type { Preset } from "../vendors/presets.ts";
import { rulesFor } from "./quirks.ts";

/**
 * Most servers hold output to a schema with a grammar, which also stops the model from calling tools.
 * Images are allowed because the name does not tell, and a server that cannot see says so at no cost.
 */
const UNKNOWN: Capabilities = { ...BASIC_CAPABILITIES, images: true, nativeSchema: true, jsonMode: true };

function byName(name: string): Capabilities {
  if (/claude-/.test(name)) return { ...anthropicCapabilities(name), providerTools: [] };
  return openaiModelCapabilities(name) ?? { ...UNKNOWN, thinking: /gpt-oss|gemini-(2\.5|[3-9])/.test(name) };
}

/** What the model's name implies, corrected by what the preset declares. */
export function chatCapabilities(name: string, preset: Preset): Capabilities {
  if (isEmbeddingModel(name)) return EMBEDDING_CAPABILITIES;
  return Object.assign(byName(name), ...rulesFor(name, preset.models).map(({ can }) => can));
}
