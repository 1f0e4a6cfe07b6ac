"use client";

import { type ReactNode, useState } from "react";
import type { EntryView } from "@/lib/catalog/shapes.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Form, FormError, TextField } from "../../ui/form.tsx";
import { useSaveEntry } from "../entries.ts";
import { fromPairs, PairsField, toPairs } from "../pairs-field.tsx";
import { PrivateNetworkField } from "./private-network-field.tsx";

interface ServerDialogProps {
  server?: Extract<EntryView<"mcp-servers">, { url: string }>;
  onClose(): void;
  onSaved(key: string): void;
}

export function ServerDialog({ server, onClose, onSaved }: ServerDialogProps): ReactNode {
  const save = useSaveEntry("mcp-servers");
  const [version] = useState(server?.version ?? 0);
  const [headers, setHeaders] = useState(toPairs(server?.headers));
  const [allowPrivateNetwork, setAllowPrivateNetwork] = useState(server?.allowPrivateNetwork);
  const submit = ({ key = server?.key ?? "", url = "" }: Record<string, string>): void =>
    save.mutate(
      { key: key.trim(), version, url: url.trim(), headers: fromPairs(headers), allowPrivateNetwork },
      { onSuccess: (saved) => onSaved(saved.key) },
    );
  return (
    <Dialog
      title={server ? `Edit ${server.key}` : "Add MCP server"}
      description="A server that speaks streamable HTTP. One that runs as a program is named in the config file instead."
      onClose={onClose}
    >
      <Form className="grid gap-4" error={save.error} onSubmit={submit}>
        {!server && (
          <TextField
            name="key"
            label="Key"
            autoComplete="off"
            autoCapitalize="off"
            placeholder="helpdesk"
            hint="Its tools' keys start with this."
          />
        )}
        <TextField
          name="url"
          label="URL"
          inputMode="url"
          placeholder="https://mcp.example.com/mcp"
          defaultValue={server?.url}
        />
        <PairsField
          name="headers"
          label="Headers"
          noun="header"
          hint="Such as Authorization. Values are encrypted."
          secret
          pairs={headers}
          onChange={setHeaders}
        />
        <PrivateNetworkField checked={allowPrivateNetwork} onChange={setAllowPrivateNetwork} />
        <FormError fields={["key", "url", "headers"]} />
        <div className="flex justify-end gap-2">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={save.isPending}>
            Save
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
