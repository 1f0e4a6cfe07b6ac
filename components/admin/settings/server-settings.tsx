"use client";

import type { ReactNode } from "react";
import type { Settings } from "@/lib/catalog/settings-shapes.ts";
import { Loaded } from "../../ui/loaded.tsx";
import { AddressSettings } from "./address-settings.tsx";
import { BackupSettings } from "./backup-settings.tsx";
import { useDeployment } from "./use-deployment.ts";

/** The groups appear after the page has loaded, too late for the browser to follow a link to one. */
function showIfWanted(group: HTMLElement | null): void {
  if (group && location.hash === `#${group.id}`) group.scrollIntoView({ block: "center" });
}

export function ServerSettings({ settings }: { settings: Settings }): ReactNode {
  return (
    <Loaded query={useDeployment()}>
      {(deployment) => (
        <>
          <div id="backups" ref={showIfWanted}>
            <BackupSettings settings={settings} deployment={deployment} />
          </div>
          <div id="address" ref={showIfWanted}>
            <AddressSettings deployment={deployment} />
          </div>
        </>
      )}
    </Loaded>
  );
}
