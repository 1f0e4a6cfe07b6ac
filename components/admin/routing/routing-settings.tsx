"use client";

import type { ReactNode } from "react";
import { useSettings } from "../../data/entries.ts";
import { Loaded } from "../../ui/loaded.tsx";
import { ModelSelect } from "../models/model-select.tsx";
import { useModels } from "../models/use-models.ts";
import { SettingsGroup } from "../settings/settings-group.tsx";

export function RoutingSettings(): ReactNode {
  const models = useModels();
  return (
    <Loaded query={useSettings()}>
      {({ routingModel }) => (
        <Loaded query={models}>
          {(listed) => (
            <SettingsGroup
              title="Unsure cases"
              description="A model can decide when the scores are low or close. It also bridges languages and synonyms."
              fields={["routingModel"]}
              changes={(values) => ({ routingModel: values.routingModel || null })}
            >
              <div className="grid sm:grid-cols-2">
                <ModelSelect
                  key={routingModel}
                  name="routingModel"
                  label="Routing model"
                  hint="One small call, billed with the answer."
                  none="None: go by the scores"
                  models={listed}
                  chosen={routingModel}
                />
              </div>
            </SettingsGroup>
          )}
        </Loaded>
      )}
    </Loaded>
  );
}
