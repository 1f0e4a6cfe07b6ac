"use client";

import type { ReactNode } from "react";
import type { Settings } from "@/lib/catalog/settings-shapes.ts";
import { Checkbox } from "../../ui/choices.tsx";
import { SettingsGroup } from "./settings-group.tsx";

export function DelegationSettings({ settings }: { settings: Settings }): ReactNode {
  return (
    <SettingsGroup
      title="Delegation"
      description="What the chat shows when one agent asks another. Admins always see it all."
      fields={[]}
      changes={({ hideDelegation }) => ({ hideDelegation: hideDelegation !== undefined })}
    >
      <Checkbox
        name="hideDelegation"
        label="Show members one assistant"
        hint="Hides the other agents and their work, but not approvals."
        defaultChecked={settings.hideDelegation ?? false}
      />
    </SettingsGroup>
  );
}
