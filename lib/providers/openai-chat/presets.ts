import type { Preset } from "../vendors/presets.ts";
import { onOrOff } from "./quirks.ts";

const HOSTED = { kind: "openai-compatible", needsKey: true } as const;
const LOCAL = { kind: "openai-compatible", needsKey: false, local: true, quirks: { dialect: "generic" } } as const;

/** The known servers that speak Chat Completions. */
export const COMPATIBLE_PRESETS = {
  azure: {
    ...HOSTED,
    label: "Azure OpenAI",
    vendor: "azure",
    // A deployment's name need not say which model it is.
    quirks: { keyHeader: "api-key", limitField: "max_completion_tokens" },
    models: [{ can: { forcedTool: true } }, { match: "gpt-6-astra", can: { tools: false } }],
  },
  openrouter: {
    ...HOSTED,
    label: "OpenRouter",
    baseUrl: "https://openrouter.ai/api/v1",
    vendor: "openrouter",
    quirks: {
      limitField: "max_tokens",
      nestsEffort: true,
      marksCacheFor: "anthropic/",
      webSearchTool: { type: "openrouter:web_search" },
    },
    models: [{ can: { thinking: true, providerTools: ["web_search"] } }, { match: "gemini", can: { pdf: true } }],
  },
  deepseek: {
    ...HOSTED,
    label: "DeepSeek",
    baseUrl: "https://api.deepseek.com",
    vendor: "deepseek",
    quirks: { dialect: "generic", needsReasoningBack: true },
    models: [
      {
        can: { images: false, nativeSchema: false, thinking: true },
        efforts: onOrOff({ thinking: { type: "enabled" } }, { thinking: { type: "disabled" } }),
      },
    ],
  },
  groq: {
    ...HOSTED,
    label: "Groq",
    baseUrl: "https://api.groq.com/openai/v1",
    vendor: "groq",
    quirks: { dialect: "generic", limitField: "max_completion_tokens" },
    models: [
      { can: { images: false, nativeSchema: false, forcedTool: true } },
      { match: "gpt-oss|kimi-k2|llama-4", can: { nativeSchema: true } },
      { match: "llama-4|vision|qwen3\\.", can: { images: true } },
      { match: "qwen3", can: { thinking: true }, efforts: onOrOff({}, { reasoning_effort: "none" }) },
      { match: "compound", can: { tools: false } },
    ],
  },
  mistral: {
    ...HOSTED,
    label: "Mistral",
    baseUrl: "https://api.mistral.ai/v1",
    vendor: "mistral",
    quirks: { reportsUsage: true, shortCallIds: true, needsReplyToResults: true },
    models: [
      { can: { forcedTool: true } },
      { match: "codestral|nemo|mixtral|7b", can: { images: false } },
      {
        match: "mistral-(small-(latest|26)|medium-3-5)",
        can: { thinking: true },
        efforts: onOrOff({ reasoning_effort: "high" }, { reasoning_effort: "none" }),
      },
    ],
  },
  xai: {
    ...HOSTED,
    label: "xAI",
    baseUrl: "https://api.x.ai/v1",
    vendor: "x-ai",
    quirks: { dialect: "generic" },
    models: [
      { can: { forcedTool: true } },
      { match: "grok-(3|code|2-1)", can: { images: false } },
      {
        match: "grok-3-mini",
        can: { thinking: true },
        efforts: { none: { reasoning_effort: "low" }, medium: { reasoning_effort: "high" } },
      },
    ],
  },
  ollama: {
    ...LOCAL,
    label: "Ollama",
    baseUrl: "http://127.0.0.1:11434/v1",
    models: [
      {
        match: "qwen3(?!-coder)|deepseek-r1",
        can: { thinking: true },
        efforts: { none: { reasoning_effort: "none" } },
      },
    ],
  },
  "lm-studio": {
    ...LOCAL,
    label: "LM Studio",
    baseUrl: "http://127.0.0.1:1234/v1",
    models: [{ can: { jsonMode: false } }],
  },
  vllm: {
    ...LOCAL,
    label: "vLLM",
    baseUrl: "http://127.0.0.1:8000/v1",
    models: [
      {
        match: "qwen3",
        can: { thinking: true },
        efforts: onOrOff(
          { chat_template_kwargs: { enable_thinking: true } },
          { chat_template_kwargs: { enable_thinking: false } },
        ),
      },
    ],
  },
  "openai-compatible": { label: "Other compatible server", kind: "openai-compatible", needsKey: false },
} as const satisfies Record<string, Preset>;
