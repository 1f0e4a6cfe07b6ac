"use client";

import type { ReactNode } from "react";
import type { Deployment } from "@/lib/deployment/shapes.ts";
import { TextField } from "../../ui/form.tsx";
import { Section } from "../../ui/page.tsx";
import { VERBATIM } from "../../ui/verbatim.ts";
import { AddressNotice } from "./deployment-notices.tsx";
import { SettingsGroup } from "./settings-group.tsx";

const TITLE = "Public address";
const DESCRIPTION = "Where people open Switchboard. Links, sign-on callbacks and secure cookies follow it.";

export function AddressSettings({ deployment }: { deployment: Deployment }): ReactNode {
  if (deployment.isPublicUrlFixed)
    return (
      <div className="rounded-xl border p-4 sm:p-5">
        <Section title={TITLE} description={DESCRIPTION}>
          <AddressNotice deployment={deployment} />
          <TextField
            name="publicUrl"
            label="Address"
            hint="Set on the server, by SWITCHBOARD_PUBLIC_URL."
            value={deployment.publicUrl ?? ""}
            className="sm:max-w-sm"
            readOnly
          />
        </Section>
      </div>
    );
  return (
    <SettingsGroup
      title={TITLE}
      description={DESCRIPTION}
      fields={["publicUrl"]}
      changes={({ publicUrl }) => ({ publicUrl: publicUrl?.trim() || null })}
    >
      <AddressNotice deployment={deployment} />
      <TextField
        name="publicUrl"
        label="Address"
        hint={`This browser is at ${location.origin}.`}
        placeholder="https://chat.example.com"
        inputMode="url"
        defaultValue={deployment.publicUrl ?? ""}
        className="sm:max-w-sm"
        {...VERBATIM}
      />
    </SettingsGroup>
  );
}
