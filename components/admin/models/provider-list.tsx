"use client";

import { Cpu, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { EntryView } from "@/lib/catalog/shapes.ts";
import { useEntries } from "../../data/entries.ts";
import { Button } from "../../ui/button.tsx";
import { EmptyState } from "../../ui/empty-state.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { Page, Section } from "../../ui/page.tsx";
import { Rows } from "../../ui/rows.tsx";
import { AddModelsDialog } from "./add-models-dialog.tsx";
import { ModelItem } from "./model-item.tsx";
import { ProviderDialog } from "./provider-dialog.tsx";
import { ProviderSection } from "./provider-section.tsx";
import { useModels } from "./use-models.ts";

export function ProviderList(): ReactNode {
  const providers = useEntries("providers");
  const models = useModels();
  const [adding, setAdding] = useState(false);
  const [choosingFor, setChoosingFor] = useState<EntryView<"providers">>();
  const orphans = models.data?.filter(({ known }) => !known) ?? [];
  const add = (
    <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
      Add provider
    </Button>
  );
  return (
    <Page
      title="Models"
      description="Where answers come from, and what they cost. Prices are dollars per million tokens."
      actions={providers.data?.length ? add : undefined}
    >
      <Loaded query={providers}>
        {(listed) =>
          listed.length === 0 ? (
            <EmptyState icon={Cpu} title="No provider yet" action={add}>
              Connect a vendor, or a server of your own. Until then a scripted demo answers, which is not AI.
            </EmptyState>
          ) : (
            <Loaded query={models}>
              {(all) =>
                listed.map((provider) => (
                  <ProviderSection
                    key={provider.key}
                    provider={provider}
                    models={all.filter(({ entry }) => entry.provider === provider.key)}
                    onAddModels={() => setChoosingFor(provider)}
                  />
                ))
              }
            </Loaded>
          )
        }
      </Loaded>
      {orphans.length > 0 && (
        <Section title="Without a provider" description="These cannot answer until their provider is added again.">
          <Rows label="Models without a provider">
            {orphans.map((model) => (
              <ModelItem key={model.entry.key} {...model} />
            ))}
          </Rows>
        </Section>
      )}
      {adding && (
        <ProviderDialog
          taken={providers.data?.map(({ key }) => key)}
          onSaved={setChoosingFor}
          onClose={() => setAdding(false)}
        />
      )}
      {choosingFor && <AddModelsDialog provider={choosingFor} onClose={() => setChoosingFor(undefined)} />}
    </Page>
  );
}
