"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { JsonObject } from "@/lib/core/json.ts";
import { refuseFields } from "../../connect/refuse-fields.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Field, Form, FormError, Textarea } from "../../ui/form.tsx";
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
        <div className="flex justify-end gap-2">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary">
            Use sample
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
