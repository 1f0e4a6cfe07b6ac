"use client";

import { useMutation } from "@tanstack/react-query";
import { Play } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import type { JsonObject } from "@/lib/core/json.ts";
import { DEFAULT_KEY } from "@/lib/core/keys.ts";
import type { Run } from "@/lib/core/run.ts";
import { api } from "../../api/client.ts";
import { RunCost } from "../../chat/content/run-cost.tsx";
import { StructuredAnswer } from "../../chat/structured/structured-answer.tsx";
import { Button } from "../../ui/button.tsx";
import { Field, Form, FormError, Textarea } from "../../ui/form.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { Notice } from "../../ui/notice.tsx";
import { Section } from "../../ui/page.tsx";
import { ModelSelect } from "../models/model-select.tsx";
import { useModels } from "../models/use-models.ts";

const INSTRUCTIONS = "Fill in the schema from the user's text. Use only what the text says.";

function Outcome({ run }: { run: Run }): ReactNode {
  return (
    <section aria-label="Result" className="grid grid-cols-1 gap-3">
      {run.steps.map(
        ({ discarded }, index) =>
          discarded && (
            <Notice key={index} tone="warning" className="whitespace-pre-line">
              Attempt {index + 1} was made again. {discarded}
            </Notice>
          ),
      )}
      {run.status === "completed" ? (
        <StructuredAnswer run={run} text={run.text} />
      ) : (
        <Notice tone="danger" className="whitespace-pre-line">
          {run.error?.message ?? "The run was stopped."}
        </Notice>
      )}
      <div className="-ml-2">
        <RunCost run={run} />
      </div>
    </section>
  );
}

/** `schema` is missing while the editor holds an error. */
export function TrySchema({ schema }: { schema: JsonObject | undefined }): ReactNode {
  const query = useModels();
  const trial = useMutation({
    async mutationFn({ input, model = DEFAULT_KEY }: Record<string, string>) {
      if (!schema) throw new Error("The schema is not complete. Mend its fields, and try again.");
      const draft = { name: "Schema trial", instructions: INSTRUCTIONS, model };
      return api.post("/playground-runs", { body: { input, schema, draft } });
    },
  });
  return (
    <aside aria-label="Try" className="min-w-0 rounded-xl border bg-panel p-4">
      <Section title="Try it" description="Runs the schema as it is here, saved or not. The call is billed.">
        <Loaded query={query}>
          {(models) =>
            models.length === 0 ? (
              <Notice>
                This needs a model.{" "}
                <Link href="/admin/models" className="underline underline-offset-2">
                  Add one
                </Link>
                .
              </Notice>
            ) : (
              <Form onSubmit={trial.mutate} error={trial.error} className="grid gap-4">
                <Field name="input" label="Text">
                  {(control) => <Textarea rows={6} placeholder="Paste a text to take the data from" {...control} />}
                </Field>
                <ModelSelect
                  name="model"
                  label="Model"
                  models={models}
                  chosen={models.find(({ known }) => known?.isDefault)?.entry.key}
                />
                <FormError fields={["input"]} />
                <Button type="submit" icon={Play} busy={trial.isPending} className="justify-self-start">
                  Run
                </Button>
              </Form>
            )
          }
        </Loaded>
      </Section>
      <div aria-live="polite" className="not-empty:mt-4">
        {trial.data && <Outcome run={trial.data} />}
      </div>
    </aside>
  );
}
