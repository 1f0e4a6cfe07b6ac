"use client";

import { type ReactNode, useState } from "react";
import type { Settings } from "@/lib/catalog/settings-shapes.ts";
import { checkedPairs } from "../checked-pairs.ts";
import { fromPairs, type Pairs, PairsField, toPairs } from "../pairs-field.tsx";
import { useUnsavedWarning } from "../use-unsaved-warning.ts";
import { SettingsGroup } from "./settings-group.tsx";

export function VariableSettings({ settings }: { settings: Settings }): ReactNode {
  const [typed, setTyped] = useState<Pairs>();
  const saved = toPairs(settings.variables);
  const pairs = typed ?? saved;
  const unsaved = JSON.stringify(toPairs(fromPairs(pairs))) !== JSON.stringify(saved);
  useUnsavedWarning(unsaved);
  return (
    <SettingsGroup
      title="Variables"
      description="Values that any agent's instructions can use. They are sent to the model, so keep secrets out."
      unsaved={unsaved}
      fields={["variables"]}
      changes={() => ({ variables: checkedPairs("variables", pairs) })}
    >
      <PairsField
        name="variables"
        label="Workspace variables"
        noun="variable"
        hint="A variable named company fills in {company}."
        pairs={pairs}
        onChange={setTyped}
      />
    </SettingsGroup>
  );
}
