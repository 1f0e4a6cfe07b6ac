import { invalidField } from "../core/errors.ts";
import { redact } from "../core/redact.ts";
import { anthropic } from "./anthropic/index.ts";
import { gemini } from "./gemini/index.ts";
import { OciProvider } from "./oci/index.ts";
import type { OciOptions } from "./oci/options.ts";
import { openaiChat } from "./openai-chat/index.ts";
import { openaiResponses } from "./openai-responses/index.ts";
import { type Preset, type PresetName, type ProviderKind, presetOf } from "./presets.ts";
import type { Connection, Provider } from "./provider.ts";
import { relay } from "./relay.ts";

export interface ProviderConfig {
  kind: ProviderKind;
  baseUrl?: string;
  apiKey?: string | null;
  options?: { preset?: PresetName; headers?: Record<string, string>; timeoutMs?: number } & Partial<OciOptions>;
}

const ADAPTERS: Record<Exclude<ProviderKind, "oci">, (connection: Connection, preset: Preset) => Provider> = {
  openai: openaiResponses,
  "openai-compatible": openaiChat,
  anthropic,
  gemini,
};

/** Some servers quote the key that they reject, and errors are shown to members. */
function withoutSecretsInErrors(provider: Provider, secrets: (string | undefined)[]): Provider {
  const rethrow = (error: unknown): never => {
    if (error instanceof Error) {
      error.message = redact(error.message, secrets);
      // The stack, which is what gets logged, may have its own copy of the message.
      error.stack &&= redact(error.stack, secrets);
    }
    throw error;
  };
  const listModels = provider.listModels?.bind(provider);
  const embed = provider.embed?.bind(provider);
  return {
    dialect: provider.dialect,
    embed: embed && ((request) => embed(request).catch(rethrow)),
    stream: (request) => relay(() => provider.stream(request), rethrow),
    listModels: listModels && ((signal) => listModels(signal).catch(rethrow)),
  };
}

export function createProvider(config: ProviderConfig): Provider {
  const { options = {} } = config;
  const secrets = [
    config.apiKey ?? undefined,
    options.privateKey,
    options.passphrase,
    ...Object.values(options.headers ?? {}),
  ];
  if (config.kind === "oci")
    return withoutSecretsInErrors(new OciProvider({ ...options, baseUrl: config.baseUrl }), secrets);
  const baseUrl = config.baseUrl ?? presetOf(config).baseUrl;
  if (!baseUrl) throw invalidField("baseUrl", "Enter the server's address, such as http://127.0.0.1:8000/v1.");
  const connection = { baseUrl, apiKey: config.apiKey ?? undefined, headers: config.options?.headers };
  return withoutSecretsInErrors(ADAPTERS[config.kind](connection, presetOf(config)), secrets);
}
