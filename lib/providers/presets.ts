import type { Capabilities } from "./capabilities.ts";

export const PROVIDER_KINDS = ["openai", "openai-compatible", "anthropic", "gemini", "oci"] as const;

export type ProviderKind = (typeof PROVIDER_KINDS)[number];

/** A known server: where it is, and what it needs. Plain data, which the browser also reads. */
export interface Preset {
  label: string;
  kind: ProviderKind;
  /** None when the admin has to supply it. */
  baseUrl?: string;
  needsKey: boolean;
  /** Its id in the price catalogue. */
  vendor?: string;
  /** It runs on the team's own hardware, so its models cost nothing unless given a price. */
  local?: boolean;
  /** Corrects what is assumed of the models whose name matches the pattern, or of all. A later entry wins. */
  models?: readonly { match?: string; can: Partial<Capabilities> }[];
}

export const PRESETS = {
  openai: { label: "OpenAI", kind: "openai", baseUrl: "https://api.openai.com/v1", needsKey: true, vendor: "openai" },
  anthropic: {
    label: "Anthropic",
    kind: "anthropic",
    baseUrl: "https://api.anthropic.com",
    needsKey: true,
    vendor: "anthropic",
  },
  gemini: {
    label: "Gemini",
    kind: "gemini",
    baseUrl: "https://generativelanguage.googleapis.com",
    needsKey: true,
    vendor: "google",
  },
  oci: { label: "Oracle OCI", kind: "oci", needsKey: false },
  openrouter: {
    label: "OpenRouter",
    kind: "openai-compatible",
    baseUrl: "https://openrouter.ai/api/v1",
    needsKey: true,
    vendor: "openrouter",
  },
  ollama: {
    label: "Ollama",
    kind: "openai-compatible",
    baseUrl: "http://127.0.0.1:11434/v1",
    needsKey: false,
    local: true,
  },
  "lm-studio": {
    label: "LM Studio",
    kind: "openai-compatible",
    baseUrl: "http://127.0.0.1:1234/v1",
    needsKey: false,
    local: true,
  },
  "openai-compatible": { label: "Other compatible server", kind: "openai-compatible", needsKey: false },
} as const satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;

export const PRESET_NAMES = Object.keys(PRESETS) as [PresetName, ...PresetName[]];

/** The preset that a provider names, or else the plain one of its kind. */
export function presetOf(provider: { kind: ProviderKind; options?: { preset?: PresetName } }): Preset {
  return PRESETS[provider.options?.preset ?? provider.kind];
}
