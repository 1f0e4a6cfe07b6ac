import type { DiscoveredModel } from "@/lib/catalog/discover-models.ts";
import type { Bodies } from "@/lib/catalog/shapes.ts";
import type { OciOptions } from "@/lib/providers/oci/options.ts";
import { PRESETS, type Preset, type PresetName, presetOf } from "@/lib/providers/vendors/presets.ts";
import { api } from "../api/client.ts";
import { ApiError, fieldIssues } from "../api/request.ts";
import { refuseFields } from "../ui/refuse-fields.ts";

export type OciDraft = { [Name in keyof OciOptions]?: string };

/** A provider as it is typed into a form. */
export interface ProviderDraft {
  preset: PresetName;
  apiKey: string;
  baseUrl: string;
  oci?: OciDraft;
}

/** Starts with no key, so that one vendor's key is never sent to another. */
export function draftFor(preset: PresetName): ProviderDraft {
  const { baseUrl = "" }: Preset = PRESETS[preset];
  return { preset, apiKey: "", baseUrl };
}

export function providerBody({ preset, apiKey, baseUrl, oci = {} }: ProviderDraft): Bodies["providers"] {
  const { kind } = PRESETS[preset];
  return {
    kind,
    // OCI's address follows from its region.
    baseUrl: baseUrl.trim() || (kind === "oci" ? undefined : ""),
    apiKey: apiKey.trim() || undefined,
    options: { preset, ...Object.fromEntries(Object.entries(oci).filter(([, value]) => value)) },
  };
}

/** A gateway in front of the vendor may take its credentials in a header instead. */
export function requireKey(provider: Bodies["providers"]): void {
  const { needsKey, label } = presetOf(provider);
  if (needsKey && !provider.apiKey && !provider.options?.headers)
    refuseFields([{ path: "apiKey", message: `Paste your ${label} key.` }]);
}

/** Lists the provider's models. Issues are named as the provider's own fields, as they are when it is saved. */
export async function testProvider(provider: Bodies["providers"], key?: string): Promise<DiscoveredModel[]> {
  requireKey(provider);
  try {
    return (await api.post("/provider-tests", { body: { provider, key } })).data;
  } catch (error) {
    refuseFields(fieldIssues(error).map((issue) => ({ ...issue, path: issue.path.replace(/^provider\./, "") })));
    throw error;
  }
}

export function isConnectionFailure(error: unknown): error is ApiError {
  return error instanceof ApiError && error.code === "connection_failed";
}
