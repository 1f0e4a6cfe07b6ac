"use client";

import { useMutation } from "@tanstack/react-query";
import { FileUp } from "lucide-react";
import { type ReactNode, useRef } from "react";
import type { ApiDescription } from "@/lib/tools/openapi/read-openapi.ts";
import { api } from "../../api/client.ts";
import { Button } from "../../ui/button.tsx";
import { FilePicker } from "../../ui/file-picker.tsx";
import { Field, Form, FormError, Textarea } from "../../ui/form.tsx";
import { Page } from "../../ui/page.tsx";
import { base64Of } from "../base64-of.ts";
import { OperationsForm } from "./operations-form.tsx";
import { TOOLS_PAGE } from "./queries.ts";

async function preview(source: string | File): Promise<ApiDescription> {
  const body =
    typeof source === "string"
      ? { document: source }
      : { document: await base64Of(source), encoding: "base64" as const };
  return api.post("/openapi-previews", { body });
}

export function OpenApiImport(): ReactNode {
  const read = useMutation({ mutationFn: preview });
  const picker = useRef<HTMLInputElement>(null);
  return (
    <Page
      back={TOOLS_PAGE}
      title="Import from OpenAPI"
      description={read.data?.title || "Each operation that you choose becomes an HTTP tool."}
      actions={read.data && <Button onClick={read.reset}>Use another document</Button>}
    >
      <Form
        hidden={read.isSuccess}
        className="grid gap-4"
        error={read.error}
        onSubmit={({ document = "" }) => read.mutate(document)}
      >
        <Field name="document" label="Document" hint="OpenAPI 3.0 or 3.1, as JSON or YAML.">
          {(control) => (
            <Textarea {...control} rows={14} spellCheck={false} className="font-mono" placeholder="openapi: 3.1.0" />
          )}
        </Field>
        <FormError fields={["document"]} />
        <div className="flex gap-2">
          <Button type="submit" variant="primary" busy={read.isPending}>
            Continue
          </Button>
          <Button icon={FileUp} disabled={read.isPending} onClick={() => picker.current?.click()}>
            Choose a file
          </Button>
        </div>
        <FilePicker ref={picker} accept=".json,.yaml,.yml,.txt" onFiles={([file]) => file && read.mutate(file)} />
      </Form>
      {read.data && <OperationsForm description={read.data} />}
    </Page>
  );
}
