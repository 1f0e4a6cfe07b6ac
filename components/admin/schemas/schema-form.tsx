"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import type { EntryView } from "@/lib/catalog/shapes.ts";
import { type Draft, useSaveEntry } from "../../data/entries.ts";
import { Button } from "../../ui/button.tsx";
import { Form, TextField } from "../../ui/form.tsx";
import { Notice } from "../../ui/notice.tsx";
import { Page } from "../../ui/page.tsx";
import { toast } from "../../ui/toast.tsx";
import { VERBATIM } from "../../ui/verbatim.ts";
import { DeleteEntryDialog } from "../delete-entry.tsx";
import { CLEAR_OF_BAR, SaveBar } from "../save-bar.tsx";
import { SourceBadge } from "../source-badge.tsx";
import { useUnsavedWarning } from "../use-unsaved-warning.ts";
import { UsedBy } from "../used-by.tsx";
import { EMPTY_SCHEMA } from "./outline.ts";
import { SchemaEditor } from "./schema-editor.tsx";
import { TrySchema } from "./try-schema.tsx";

export const BACK_TO_SCHEMAS = { href: "/admin/schemas", label: "Schemas" };

function draftOf(saved?: Draft<"schemas">): Draft<"schemas"> {
  const { key = "", version = 0, description = "", jsonSchema = EMPTY_SCHEMA } = saved ?? {};
  return { key, version, description, jsonSchema };
}

export function SchemaForm({ saved }: { saved?: EntryView<"schemas"> }): ReactNode {
  const router = useRouter();
  const [base, setBase] = useState(() => draftOf(saved));
  const [draft, setDraft] = useState(base);
  const [invalid, setInvalid] = useState(false);
  const [deleting, setDeleting] = useState(false);
  const save = useSaveEntry("schemas");
  const readOnly = saved?.source === "code";
  const unsaved = invalid || JSON.stringify(draft) !== JSON.stringify(base);
  useUnsavedWarning(unsaved && !readOnly);

  function onSuccess(entry: EntryView<"schemas">): void {
    setBase(draftOf(entry));
    setDraft((typed) => ({ ...typed, version: entry.version }));
    toast("Schema saved.");
    if (!saved) router.replace(`/admin/schemas/${entry.key}/edit`);
  }

  return (
    <Page
      wide
      title={
        saved ? (
          <>
            {saved.key} <SourceBadge entry={saved} />
          </>
        ) : (
          "New schema"
        )
      }
      description={
        saved && (
          <>
            <UsedBy dependants={saved.dependants} />.
          </>
        )
      }
      back={BACK_TO_SCHEMAS}
      actions={saved && !readOnly && <Button onClick={() => setDeleting(true)}>Delete</Button>}
    >
      <div className="grid grid-cols-1 items-start gap-8 xl:grid-cols-[minmax(0,1fr)_22rem]">
        <Form
          onSubmit={() => save.mutate(draft, { onSuccess })}
          error={save.error}
          className={`grid grid-cols-1 gap-5 ${CLEAR_OF_BAR}`}
        >
          {readOnly && <Notice>This schema comes from the config file, and is changed there.</Notice>}
          <fieldset disabled={readOnly} className="grid min-w-0 grid-cols-1 gap-5">
            {!saved && (
              <TextField
                name="key"
                label="Key"
                hint="Agents and the API name the schema by this. It cannot be changed later."
                placeholder="invoice"
                autoFocus
                value={draft.key}
                onChange={(event) => setDraft({ ...draft, key: event.target.value })}
                {...VERBATIM}
              />
            )}
            <TextField
              name="description"
              label="Description"
              autoComplete="off"
              value={draft.description}
              onChange={(event) => setDraft({ ...draft, description: event.target.value })}
            />
            <SchemaEditor
              name="jsonSchema"
              hint="An optional field may be left out. A nullable one may be null."
              value={draft.jsonSchema}
              onChange={(jsonSchema) => setDraft({ ...draft, jsonSchema })}
              onInvalid={setInvalid}
            />
          </fieldset>
          {!readOnly && (
            <SaveBar fields={["key", "description", "jsonSchema"]} status={unsaved && "Unsaved changes"}>
              <Button type="submit" variant="primary" busy={save.isPending || (!saved && save.isSuccess)}>
                Save
              </Button>
            </SaveBar>
          )}
        </Form>
        <TrySchema schema={invalid ? undefined : draft.jsonSchema} />
      </div>
      {deleting && saved && (
        <DeleteEntryDialog
          kind="schemas"
          entry={saved}
          name={saved.key}
          onClose={() => setDeleting(false)}
          onDeleted={() => router.replace(BACK_TO_SCHEMAS.href)}
        />
      )}
    </Page>
  );
}
