"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { JsonObject } from "@/lib/core/json.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { DialogButtons } from "../../ui/dialog-buttons.tsx";
import { Field, Form, FormError, Textarea } from "../../ui/form.tsx";
import { refuseFields } from "../../ui/refuse-fields.ts";
import { inferSchema } from "./infer-schema.ts";
import { parseTyped } from "./parse-typed.ts";

interface SampleDialogProps {
  onInferred(schema: JsonObject): void;
  onClose(): void;
}

export function SampleDialog({ onInferred, onClose }: SampleDialogProps): ReactNode {
  const infer = useMutation({
    async mutationFn({ sample = "" }: Record<string, string>) {
      const { value, problem } = parseTyped(sample);
      if (problem) refuseFields([{ path: "sample", message: problem }]);
      onInferred(inferSchema([value]));
      onClose();
    },
  });
  return (
    <Dialog
      wide
      title="Start from a sample"
      description="Its fields replace those that you have now."
      onClose={onClose}
    >
      <Form onSubmit={infer.mutate} error={infer.error} className="grid gap-4">
        <Field name="sample" label="Sample JSON">
          {(control) => (
            <Textarea
              rows={10}
              spellCheck={false}
              placeholder={'{ "total": 12.5, "paid": true, "tags": ["travel"] }'}
              className="font-mono"
              {...control}
            />
          )}
        </Field>
        <FormError fields={["sample"]} />
        <DialogButtons action="Use sample" onCancel={onClose} />
      </Form>
    </Dialog>
  );
}
