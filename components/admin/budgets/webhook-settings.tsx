import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { AlertWebhook, AlertWebhookChange } from "@/lib/costs/budget-shapes.ts";
import { api } from "../../api/client.ts";
import { useChange } from "../../data/entries.ts";
import { Button } from "../../ui/button.tsx";
import { ConfirmDialog, Dialog } from "../../ui/dialog.tsx";
import { DialogButtons } from "../../ui/dialog-buttons.tsx";
import { Form, FormError, TextField } from "../../ui/form.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { Notice } from "../../ui/notice.tsx";
import { Section } from "../../ui/page.tsx";
import { Row, Rows } from "../../ui/rows.tsx";
import { SECRET_INPUT } from "../../ui/secret-input.ts";
import { PrivateNetworkField } from "../private-network-field.tsx";

function WebhookDialog({ webhook, onClose }: { webhook: AlertWebhook; onClose(): void }): ReactNode {
  const [allowPrivateNetwork, setAllowPrivateNetwork] = useState(webhook.allowPrivateNetwork);
  const save = useChange((change: AlertWebhookChange) => api.put("/budget-webhook", { body: change }));
  const submit = ({ url = "", secret }: Record<string, string>): void =>
    save.mutate({ url: url.trim(), secret: secret || undefined, allowPrivateNetwork }, { onSuccess: onClose });
  return (
    <Dialog title="Webhook for alerts" onClose={onClose}>
      <Form onSubmit={submit} error={save.error} className="grid gap-4">
        <TextField name="url" label="URL" type="url" autoComplete="off" defaultValue={webhook.url ?? ""} />
        <TextField
          {...SECRET_INPUT}
          name="secret"
          label="Signing secret"
          hint={
            webhook.url ? "Leave it empty to keep the stored one." : "At least 16 characters. It is not shown again."
          }
        />
        <PrivateNetworkField checked={allowPrivateNetwork} onChange={setAllowPrivateNetwork} />
        <FormError fields={["url", "secret"]} />
        <DialogButtons action="Save" busy={save.isPending} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

function Webhook({ webhook }: { webhook: AlertWebhook }): ReactNode {
  const [open, setOpen] = useState<"edit" | "remove">();
  const trial = useMutation({ mutationFn: () => api.post("/budget-webhook/test") });
  const remove = useChange(() => api.delete("/budget-webhook"));
  const failure = trial.error?.message ?? trial.data?.error;

  function show(dialog: typeof open): void {
    trial.reset();
    setOpen(dialog);
  }

  return (
    <>
      <Rows label="Webhook">
        <Row title="Webhook" description={webhook.url ?? "Also send each alert, signed, to an address of yours."}>
          <span role="status">{trial.isSuccess && !failure && "Delivered"}</span>
          {webhook.url && (
            <Button size="sm" busy={trial.isPending} onClick={() => trial.mutate()}>
              Send a test
            </Button>
          )}
          <Button size="sm" onClick={() => show("edit")}>
            {webhook.url ? "Edit" : "Set up"}
          </Button>
          {webhook.url && (
            <Button size="sm" onClick={() => show("remove")}>
              Remove
            </Button>
          )}
        </Row>
      </Rows>
      {failure && <Notice tone="danger">The test was not delivered. {failure}</Notice>}
      {open === "edit" && <WebhookDialog webhook={webhook} onClose={() => show(undefined)} />}
      {open === "remove" && (
        <ConfirmDialog
          title="Remove the webhook?"
          description="Alerts will show only in the app."
          action="Remove"
          onConfirm={() => remove.mutateAsync(undefined).then(() => show(undefined))}
          onClose={() => show(undefined)}
        />
      )}
    </>
  );
}

export function WebhookSettings(): ReactNode {
  const query = useQuery({ queryKey: ["catalog", "budget-webhook"], queryFn: () => api.get("/budget-webhook") });
  return (
    <Section title="Alerts" description="Admins get a notice in the app when a budget reaches 80% and 100%.">
      <Loaded query={query}>{(webhook) => <Webhook webhook={webhook} />}</Loaded>
    </Section>
  );
}
