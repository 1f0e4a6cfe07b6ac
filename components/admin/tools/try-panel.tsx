"use client";

import { useMutation } from "@tanstack/react-query";
import { Play } from "lucide-react";
import type { ReactNode } from "react";
import type { ToolTry, TryOutcome } from "@/lib/catalog/try-tool.ts";
import { isJsonObject, type JsonObject } from "@/lib/core/json.ts";
import { api } from "../../api/client.ts";
import { ApiError } from "../../api/request.ts";
import { ToolValue } from "../../chat/content/tool-value.tsx";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Form, FormError } from "../../ui/form.tsx";
import { Notice } from "../../ui/notice.tsx";
import { Section } from "../../ui/page.tsx";
import { type ArgumentField, argumentFields, readArguments } from "./argument-fields.ts";
import { ArgumentInput } from "./argument-input.tsx";

interface TryPanelProps {
  /** Asked at each run. It throws if what is typed is not a tool yet. */
  subject(): Pick<ToolTry, "key" | "tool">;
  parameters: JsonObject;
  disabled?: boolean;
}

function inputPaths(fields: ArgumentField[]): string[] {
  return fields.flatMap((field) => (field.control === "group" ? inputPaths(field.fields) : field.path));
}

function needsConfirmation(error: Error | null): boolean {
  return error instanceof ApiError && isJsonObject(error.details) && error.details.needsConfirmation === true;
}

function Outcome({ outcome }: { outcome: TryOutcome }): ReactNode {
  const failed = "error" in outcome;
  return (
    <>
      {failed ? <Notice tone="danger">{outcome.error}</Notice> : <ToolValue label="Result" value={outcome.result} />}
      <p role="status" className="text-[13px] text-muted">
        {failed ? "Failed after" : "Finished in"} {outcome.durationMs.toLocaleString()} ms
      </p>
    </>
  );
}

export function TryPanel({ subject, parameters, disabled }: TryPanelProps): ReactNode {
  const attempt = useMutation({
    mutationFn: (call: Omit<ToolTry, "key" | "tool">) => api.post("/tool-tries", { body: { ...subject(), ...call } }),
  });
  const fields = argumentFields(parameters);
  const asking = needsConfirmation(attempt.error) ? attempt.variables : undefined;
  return (
    <aside aria-label="Try" className="min-w-0 self-start rounded-xl border bg-panel p-4">
      <Section title="Try" description="Calls the tool for real, as it stands on this page.">
        <Form
          className="grid grid-cols-1 gap-4"
          error={asking ? null : attempt.error}
          onSubmit={(typed) => attempt.mutate({ arguments: readArguments(fields, typed) })}
        >
          {fields.map((field) => (
            <ArgumentInput key={field.path} field={field} />
          ))}
          {fields.length === 0 && <p className="text-muted">It takes no arguments.</p>}
          <FormError fields={inputPaths(fields)} />
          <Button type="submit" icon={Play} busy={attempt.isPending} disabled={disabled} className="justify-self-start">
            Run
          </Button>
        </Form>
        {attempt.data && <Outcome outcome={attempt.data} />}
      </Section>
      {asking && (
        <Dialog
          role="alertdialog"
          title="Run this tool?"
          description="It may change something, and this is a real call."
          onClose={attempt.reset}
        >
          <ToolValue label="Arguments" value={asking.arguments} />
          <div className="mt-4 flex justify-end gap-2">
            <Button onClick={attempt.reset}>Cancel</Button>
            <Button variant="primary" onClick={() => attempt.mutate({ ...asking, confirmed: true })}>
              Run it
            </Button>
          </div>
        </Dialog>
      )}
    </aside>
  );
}
