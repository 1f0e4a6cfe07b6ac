"use client";

import { Pencil, Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { EntryView } from "@/lib/catalog/shapes.ts";
import { type Preset, presetOf } from "@/lib/providers/vendors/presets.ts";
import { Button } from "../../ui/button.tsx";
import { MenuItem } from "../../ui/menu.tsx";
import { Section } from "../../ui/page.tsx";
import { Rows } from "../../ui/rows.tsx";
import { ActionsMenu } from "../actions-menu.tsx";
import { DeleteEntryDialog } from "../delete-entry.tsx";
import { SourceBadge } from "../source-badge.tsx";
import { ModelItem } from "./model-item.tsx";
import { ProviderDialog } from "./provider-dialog.tsx";
import type { ListedModel } from "./use-models.ts";

interface ProviderSectionProps {
  provider: EntryView<"providers">;
  models: ListedModel[];
  onAddModels(): void;
}

export function ProviderSection({ provider, models, onAddModels }: ProviderSectionProps): ReactNode {
  const [open, setOpen] = useState<"edit" | "delete">();
  const close = (): void => setOpen(undefined);
  const { key, source } = provider;
  // A provider written in code has no preset.
  const preset: Preset | undefined = presetOf(provider);
  const address = provider.baseUrl ?? preset?.baseUrl ?? provider.options?.region;
  const actions = (
    <>
      <Button size="sm" icon={Plus} aria-label={`Add models to ${key}`} onClick={onAddModels}>
        Add models
      </Button>
      <ActionsMenu of={`provider ${key}`}>
        <MenuItem icon={Pencil} onSelect={() => setOpen("edit")}>
          Edit or test
        </MenuItem>
        {source === "stored" && (
          <MenuItem icon={Trash2} danger onSelect={() => setOpen("delete")}>
            Delete
          </MenuItem>
        )}
      </ActionsMenu>
    </>
  );
  return (
    <Section
      title={
        <span className="wrap-anywhere flex flex-wrap items-center gap-2">
          {key} <SourceBadge entry={provider} />
        </span>
      }
      description={
        <span className="wrap-anywhere">
          {[preset?.label ?? "Custom provider", address].filter(Boolean).join(" · ")}
        </span>
      }
      actions={source !== "code" && actions}
    >
      {models.length === 0 ? (
        <p className="rounded-xl border border-dashed px-4 py-5 text-center text-[13px] text-muted">
          None of its models has been added yet.
        </p>
      ) : (
        <Rows label={`Models of ${key}`}>
          {models.map((model) => (
            <ModelItem key={model.entry.key} {...model} />
          ))}
        </Rows>
      )}
      {open === "edit" && <ProviderDialog saved={provider} onClose={close} />}
      {open === "delete" && <DeleteEntryDialog kind="providers" entry={provider} name={key} onClose={close} />}
    </Section>
  );
}
