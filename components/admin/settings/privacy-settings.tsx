"use client";

import type { ReactNode } from "react";
import type { Settings } from "@/lib/catalog/settings-shapes.ts";
import { Checkbox } from "../../ui/choices.tsx";
import { SettingsGroup } from "./settings-group.tsx";

export function PrivacySettings({ settings }: { settings: Settings }): ReactNode {
  return (
    <SettingsGroup
      title="Privacy"
      description="Admins always see each run's steps, times, tokens and cost."
      fields={[]}
      changes={({ adminsReadMessages }) => ({ adminsReadMessages: adminsReadMessages !== undefined })}
    >
      <Checkbox
        name="adminsReadMessages"
        label="Let admins read members' messages"
        hint="Earlier messages too. Members are told in the chat, and each reading goes into the audit log."
        defaultChecked={settings.adminsReadMessages ?? false}
      />
    </SettingsGroup>
  );
}
