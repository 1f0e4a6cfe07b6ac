"use client";

import { type ReactNode, useState } from "react";
import { PRESET_NAMES, PRESETS, type Preset } from "@/lib/providers/vendors/presets.ts";
import { TextField } from "../ui/form.tsx";
import { SECRET_INPUT } from "../ui/secret-input.ts";
import { VERBATIM } from "../ui/verbatim.ts";
import { OCI_FIELDS, OciFields } from "./oci-fields.tsx";
import { draftFor, type ProviderDraft } from "./provider-draft.ts";

export const PROVIDER_FIELDS = ["apiKey", "baseUrl", ...OCI_FIELDS];

interface ProviderFieldsProps {
  draft: ProviderDraft;
  onChange(draft: ProviderDraft): void;
}

function AddressField({ draft, onChange }: ProviderFieldsProps): ReactNode {
  const preset: Preset = PRESETS[draft.preset];
  const [edited] = useState(draft.baseUrl !== (preset.baseUrl ?? ""));
  const field = (
    <TextField
      name="baseUrl"
      label="Base URL"
      type="url"
      placeholder={preset.baseUrl ?? "https://models.example.com/v1"}
      hint="The address as seen from the machine that runs Switchboard."
      value={draft.baseUrl}
      onChange={(event) => onChange({ ...draft, baseUrl: event.target.value })}
      {...VERBATIM}
    />
  );
  // A vendor with a wire format of its own is nearly always reached at its own address.
  if (preset.kind === "openai-compatible" || (!preset.baseUrl && preset.kind !== "oci")) return field;
  return (
    <details open={edited}>
      <summary className="w-fit rounded text-muted hover:text-ink">Use a different address</summary>
      <div className="mt-3">{field}</div>
    </details>
  );
}

function keyHint({ apiKey, preset }: ProviderDraft): string | undefined {
  if (/^\*+$/.test(apiKey)) return "A key is stored. Leave this as it is to keep it.";
  return PRESETS[preset].needsKey ? undefined : "Leave it empty unless the server asks for one.";
}

export function PresetChooser({ draft, onChange }: ProviderFieldsProps): ReactNode {
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1.5 font-medium">Provider</legend>
      <div className="grid grid-cols-2 gap-2 sm:grid-cols-3">
        {PRESET_NAMES.map((name) => (
          <label
            key={name}
            className="flex min-h-12 cursor-pointer items-center gap-2 rounded-lg border border-line-strong py-1.5 pr-1.5 pl-3 text-[13px] leading-tight hover:bg-wash has-checked:border-accent has-checked:bg-accent-wash"
          >
            <input
              type="radio"
              name="preset"
              checked={name === draft.preset}
              onChange={() => onChange(draftFor(name))}
              className="size-4 shrink-0 accent-accent"
            />
            {PRESETS[name].label}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

/** The key and address of a provider. Goes inside a `Form`. */
export function ProviderFields({ draft, onChange }: ProviderFieldsProps): ReactNode {
  return (
    <>
      {draft.preset === "oci" ? (
        <OciFields values={draft.oci ?? {}} onChange={(oci) => onChange({ ...draft, oci })} />
      ) : (
        <TextField
          name="apiKey"
          label="API key"
          hint={keyHint(draft)}
          value={draft.apiKey}
          onChange={(event) => onChange({ ...draft, apiKey: event.target.value })}
          {...SECRET_INPUT}
        />
      )}
      <AddressField key={draft.preset} draft={draft} onChange={onChange} />
    </>
  );
}
