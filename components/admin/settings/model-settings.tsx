"use client";

import type { ReactNode } from "react";
import type { Settings } from "@/lib/catalog/settings-shapes.ts";
import { Checkbox } from "../../ui/choices.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { ModelSelect } from "../models/model-select.tsx";
import { useModels } from "../models/use-models.ts";
import { SettingsGroup } from "./settings-group.tsx";

export function ModelSettings({ settings }: { settings: Settings }): ReactNode {
  return (
    <Loaded query={useModels()}>
      {(models) => (
        <SettingsGroup
          title="Models"
          description="Which model does what, unless an agent names another."
          fields={["defaultModel", "titleModel"]}
          changes={({ defaultModel, titleModel, summaries }) => ({
            defaultModel: defaultModel || null,
            titleModel: titleModel || null,
            noSummaries: summaries === undefined,
          })}
        >
          <div className="grid gap-4 sm:grid-cols-2">
            <ModelSelect
              key={`default:${settings.defaultModel}`}
              name="defaultModel"
              label="Default model"
              none="The first enabled model"
              models={models}
              chosen={settings.defaultModel}
            />
            <ModelSelect
              key={`title:${settings.titleModel}`}
              name="titleModel"
              label="Title model"
              hint="Names each new conversation, in one small billed call."
              none="None: use the first message"
              models={models}
              chosen={settings.titleModel}
            />
          </div>
          <Checkbox
            name="summaries"
            label="Summarise long conversations"
            hint="A billed call to the answer's model, when older turns no longer fit. Off, they are left out."
            defaultChecked={!settings.noSummaries}
          />
        </SettingsGroup>
      )}
    </Loaded>
  );
}
