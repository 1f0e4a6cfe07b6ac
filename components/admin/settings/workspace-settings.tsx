"use client";

import type { ReactNode } from "react";
import { useSettings } from "../../data/entries.ts";
import { Loaded } from "../../ui/loaded.tsx";
import { Page } from "../../ui/page.tsx";
import { DelegationSettings } from "./delegation-settings.tsx";
import { MailSettings } from "./mail-settings.tsx";
import { ModelSettings } from "./model-settings.tsx";
import { OwnAgentSettings } from "./own-agent-settings.tsx";
import { PrivacySettings } from "./privacy-settings.tsx";
import { RetentionSettings } from "./retention-settings.tsx";
import { SearchSettings } from "./search-settings.tsx";
import { ServerSettings } from "./server-settings.tsx";
import { TimeZoneSettings } from "./time-zone-settings.tsx";
import { VariableSettings } from "./variable-settings.tsx";

export function WorkspaceSettings(): ReactNode {
  return (
    <Page title="Settings" description="These hold for the whole workspace.">
      <Loaded query={useSettings()}>
        {(settings) => (
          <>
            <ModelSettings settings={settings} />
            <SearchSettings />
            <DelegationSettings settings={settings} />
            <OwnAgentSettings settings={settings} />
            <PrivacySettings settings={settings} />
            <RetentionSettings settings={settings} />
            <ServerSettings settings={settings} />
            <MailSettings />
            <TimeZoneSettings settings={settings} />
            <VariableSettings settings={settings} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
