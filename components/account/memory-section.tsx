"use client";

import { useQuery } from "@tanstack/react-query";
import { Brain, Pencil, Plus, Trash2 } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import type { Fact } from "@/lib/memory/shapes.ts";
import { api } from "../api/client.ts";
import { useChange } from "../data/entries.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { Switch } from "../ui/choices.tsx";
import { ConfirmDialog, Dialog } from "../ui/dialog.tsx";
import { DialogButtons } from "../ui/dialog-buttons.tsx";
import { EmptyState } from "../ui/empty-state.tsx";
import { Field, Form, FormError, Textarea } from "../ui/form.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Notice } from "../ui/notice.tsx";
import { Section } from "../ui/page.tsx";
import { Rows } from "../ui/rows.tsx";

function MemoryDialog({ memory: { id, text }, onClose }: { memory: Partial<Fact>; onClose(): void }): ReactNode {
  const save = useChange(({ text = "" }: Record<string, string>) =>
    id ? api.put("/memories/{id}", { params: { id }, body: { text } }) : api.post("/memories", { body: { text } }),
  );
  return (
    <Dialog title={id ? "Edit memory" : "Add a memory"} onClose={onClose}>
      <Form
        onSubmit={(values) => save.mutate(values, { onSuccess: onClose })}
        error={save.error}
        className="grid gap-4"
      >
        <Field name="text" label="What to remember" hint="One fact, such as your role or how you like answers.">
          {(control) => <Textarea {...control} dir="auto" rows={3} defaultValue={text} />}
        </Field>
        <FormError fields={["text"]} />
        <DialogButtons action="Save" busy={save.isPending} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

function MemorySwitch({ on }: { on: boolean }): ReactNode {
  const id = useId();
  const turn = useChange((on: boolean) => api.patch("/memories", { body: { on } }));
  return (
    <>
      <div className="flex items-center gap-3">
        <Switch id={id} checked={on} onCheckedChange={(checked) => turn.mutate(checked)} />
        <label htmlFor={id}>Use memory</label>
      </div>
      {turn.error && <Notice tone="danger">{turn.error.message}</Notice>}
      {!on && <Notice>Memory is off. Agents neither see nor change these facts.</Notice>}
    </>
  );
}

export function MemorySection(): ReactNode {
  const memories = useQuery({
    queryKey: ["memories"],
    queryFn: () => api.get("/memories"),
    // Agents change them from the chat.
    staleTime: 0,
  });
  const remove = useChange((what: Fact | "all") =>
    what === "all" ? api.delete("/memories") : api.delete("/memories/{id}", { params: { id: what.id } }),
  );
  const [editing, setEditing] = useState<Partial<Fact>>();
  const [deleting, setDeleting] = useState<Fact | "all">();
  const actions = (
    <>
      {(memories.data?.data.length ?? 0) > 1 && <Button onClick={() => setDeleting("all")}>Delete all</Button>}
      <Button icon={Plus} onClick={() => setEditing({})}>
        Add memory
      </Button>
    </>
  );
  return (
    <Section title="Memory" description="Facts about you that agents carry between conversations." actions={actions}>
      <Loaded query={memories}>
        {({ on, data }) => (
          <>
            <MemorySwitch on={on} />
            {data.length === 0 ? (
              <div className="rounded-xl border">
                <EmptyState icon={Brain} title="Nothing remembered yet">
                  Tell an agent “Remember that…”, or add a memory here.
                </EmptyState>
              </div>
            ) : (
              <Rows label="Memories">
                {data.map((memory) => (
                  <li key={memory.id} className="flex items-center py-1.5 pr-2 pl-4">
                    <p dir="auto" className="wrap-anywhere min-w-0 flex-1 whitespace-pre-line py-1.5 pr-2">
                      {memory.text}
                    </p>
                    <IconButton icon={Pencil} label={`Edit “${memory.text}”`} onClick={() => setEditing(memory)} />
                    <IconButton icon={Trash2} label={`Delete “${memory.text}”`} onClick={() => setDeleting(memory)} />
                  </li>
                ))}
              </Rows>
            )}
          </>
        )}
      </Loaded>
      {editing && <MemoryDialog memory={editing} onClose={() => setEditing(undefined)} />}
      {deleting && (
        <ConfirmDialog
          title={deleting === "all" ? "Delete all memories?" : "Delete this memory?"}
          description={deleting === "all" ? "Your conversations stay as they are." : `“${deleting.text}”`}
          action="Delete"
          onConfirm={() => remove.mutateAsync(deleting)}
          onClose={() => setDeleting(undefined)}
        />
      )}
    </Section>
  );
}
