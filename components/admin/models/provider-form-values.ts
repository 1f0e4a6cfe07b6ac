import type { Bodies, EntryView } from "@/lib/catalog/shapes.ts";
import { presetOf } from "@/lib/providers/presets.ts";
import { type ProviderDraft, providerBody } from "../../connect/provider-draft.ts";
import { refuseFields } from "../../connect/refuse-fields.ts";
import { checkedPairs } from "../checked-pairs.ts";
import { type Pairs, toPairs } from "../pairs-field.tsx";

const MAX_SECONDS = 3600;

export interface ProviderValues extends ProviderDraft {
  headers?: Pairs;
  timeoutSeconds?: string;
}

export function providerValues(saved: EntryView<"providers">): ProviderValues {
  const { preset = saved.kind, headers, timeoutMs, ...oci } = saved.options ?? {};
  return {
    preset,
    apiKey: saved.apiKey ?? "",
    baseUrl: saved.baseUrl ?? presetOf(saved).baseUrl ?? "",
    oci,
    headers: toPairs(headers),
    timeoutSeconds: timeoutMs ? String(timeoutMs / 1000) : "",
  };
}

function typedTimeout(text: string): number | undefined {
  if (text.trim() === "") return undefined;
  const ms = Math.round(Number(text) * 1000);
  if (!(ms >= 1 && ms <= MAX_SECONDS * 1000))
    refuseFields([
      { path: "options.timeoutMs", message: `Enter a number of seconds, above 0 and up to ${MAX_SECONDS}.` },
    ]);
  return ms;
}

export function typedProvider(values: ProviderValues, saved?: EntryView<"providers">): Bodies["providers"] {
  const body = providerBody(values);
  const headers = checkedPairs("options.headers", values.headers ?? []);
  // Spelling out an address that was implied would count as changing it, and the stored secrets would be refused.
  const implied = saved && !saved.baseUrl && body.baseUrl === presetOf(saved).baseUrl;
  return {
    ...body,
    baseUrl: implied ? undefined : body.baseUrl,
    options: {
      ...body.options,
      headers: Object.keys(headers).length > 0 ? headers : undefined,
      timeoutMs: typedTimeout(values.timeoutSeconds ?? ""),
    },
  };
}
