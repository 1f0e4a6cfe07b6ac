// Plain data, which the browser also reads.

/** The tools that a vendor can run itself. */
export const PROVIDER_TOOLS = ["web_search", "code_execution"] as const;

export type ProviderToolName = (typeof PROVIDER_TOOLS)[number];

/** What a model accepts. The loop sends nothing that it does not, and refuses input that it cannot take. */
export interface Capabilities {
  tools: boolean;
  images: boolean;
  pdf: boolean;
  thinking: boolean;
  temperature: boolean;
  /** It can be held to a JSON Schema. */
  nativeSchema: boolean;
  /** It can be made to call a tool. */
  forcedTool: boolean;
  /** It can be held to JSON, without a schema. */
  jsonMode: boolean;
  /** A native schema or JSON mode can be combined with tools. */
  schemaWithTools: boolean;
  /** It makes embeddings, and does not chat. */
  embeddings: boolean;
  providerTools: ProviderToolName[];
}

/** What is assumed of a model that nothing is known about. */
export const BASIC_CAPABILITIES: Readonly<Capabilities> = Object.freeze({
  tools: true,
  images: false,
  pdf: false,
  thinking: false,
  temperature: true,
  nativeSchema: false,
  forcedTool: false,
  jsonMode: false,
  schemaWithTools: false,
  embeddings: false,
  providerTools: [],
});

export const EMBEDDING_CAPABILITIES: Readonly<Capabilities> = Object.freeze({
  ...BASIC_CAPABILITIES,
  tools: false,
  temperature: false,
  embeddings: true,
});
