import { BASIC_CAPABILITIES, type Capabilities, EMBEDDING_CAPABILITIES, PROVIDER_TOOLS } from "../capabilities.ts";
import { isEmbeddingModel, openaiModelCapabilities } from "../openai-models.ts";

/** An unknown name is taken for a current model that does not reason. */
const CURRENT: Capabilities = {
  ...BASIC_CAPABILITIES,
  images: true,
  pdf: true,
  nativeSchema: true,
  forcedTool: true,
  jsonMode: true,
  schemaWithTools: true,
};

export function responsesCapabilities(name: string): Capabilities {
  if (isEmbeddingModel(name)) return EMBEDDING_CAPABILITIES;
  const known = openaiModelCapabilities(name) ?? CURRENT;
  if (!known.nativeSchema || /(^|\/)(o1|o3-mini)/.test(name)) return known;
  return { ...known, providerTools: /gpt-4\.1-nano/.test(name) ? ["code_execution"] : [...PROVIDER_TOOLS] };
}
