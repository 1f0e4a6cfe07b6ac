import { type Capabilities, PROVIDER_TOOLS } from "../capabilities.ts";

/** The version in a model's name, as in 4.5. A name without one is taken for a current model. */
export function claudeVersion(name: string): number {
  const match = /claude-(?:[a-z]+-)?(\d)(?:[-.](\d)(?!\d))?/.exec(name);
  return match ? Number(`${match[1]}.${match[2] ?? 0}`) : Number.POSITIVE_INFINITY;
}

export function anthropicCapabilities(name: string): Capabilities {
  const version = claudeVersion(name);
  return {
    tools: true,
    images: version >= 3,
    pdf: version >= 3.5,
    thinking: version >= 3.7,
    temperature: version <= 4.6,
    nativeSchema: version >= 4.5,
    forcedTool: version <= 5,
    jsonMode: false,
    schemaWithTools: true,
    embeddings: false,
    providerTools: version >= 3.5 ? [...PROVIDER_TOOLS] : [],
  };
}
