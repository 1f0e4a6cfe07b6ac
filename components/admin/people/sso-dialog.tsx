"use client";

import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { Bodies, EntryView } from "@/lib/catalog/shapes.ts";
import { ssoCallbackPath } from "@/lib/people/sign-in/sso-paths.ts";
import { api } from "../../api/client.ts";
import { freeKey } from "../../connect/entry-key.ts";
import { useEntries, useSaveEntry } from "../../data/entries.ts";
import { usePublicLink } from "../../data/overview.tsx";
import { Button } from "../../ui/button.tsx";
import { Checkbox } from "../../ui/choices.tsx";
import { CopyField } from "../../ui/copy-field.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { DialogButtons } from "../../ui/dialog-buttons.tsx";
import { Field, Form, FormError, Input, Select, TextField } from "../../ui/form.tsx";
import { Section } from "../../ui/page.tsx";
import { mappingRow, SsoMappings } from "./sso-mappings.tsx";

export function SsoDialog({ provider, onClose }: { provider?: EntryView<"sso">; onClose(): void }): ReactNode {
  const publicLink = usePublicLink();
  const taken = useEntries("sso").data?.map(({ key }) => key) ?? [];
  // Not made from the name: the redirect address is needed first, to register the client.
  const key = provider?.key ?? freeKey("oidc", taken);
  const [issuer, setIssuer] = useState(provider?.issuer ?? "");
  const [allowNewMembers, setAllowNewMembers] = useState(provider?.allowNewMembers ?? false);
  const [mappings, setMappings] = useState(() => (provider?.mappings ?? []).map(mappingRow));
  const save = useSaveEntry("sso");
  const test = useMutation({
    mutationFn: () => api.post("/sso-tests", { body: { issuer } }),
    onMutate: () => save.reset(),
  });

  const submit = (values: Record<string, string>): void => {
    const { domains = "", extraScopes = "", groupsClaim, trustEmails, required, enabled, ...texts } = values;
    test.reset();
    const body = {
      ...texts,
      allowNewMembers,
      domains: domains.split(/[\s,]+/).filter(Boolean),
      trustEmails: Boolean(trustEmails),
      groupsClaim: groupsClaim?.trim() || undefined,
      extraScopes: extraScopes.split(/[\s,]+/).filter(Boolean),
      mappings: mappings
        .filter(({ value, group, role }) => value || group || role)
        .map(({ id, ...mapping }) => mapping),
      required: Boolean(required),
      enabled: Boolean(enabled),
    } as Bodies["sso"];
    save.mutate({ ...body, key, version: provider?.version ?? 0 }, { onSuccess: onClose });
  };

  return (
    <Dialog wide title={provider ? `Edit ${provider.name}` : "Add an OpenID Connect provider"} onClose={onClose}>
      <Form onSubmit={submit} error={save.error ?? test.error} className="grid gap-4">
        <TextField
          name="name"
          label="Name"
          hint="The button reads “Continue with” and this name."
          defaultValue={provider?.name}
          autoComplete="off"
        />
        <CopyField
          label="Redirect address"
          value={publicLink(ssoCallbackPath(key))}
          hint="Register a web application with your provider, with this as its redirect URI."
        />
        <Field
          name="issuer"
          label="Issuer"
          hint={
            <span role="status">
              {test.isSuccess
                ? "Found an OpenID Connect provider. The client ID and secret are checked at sign-in."
                : "The address before /.well-known/openid-configuration."}
            </span>
          }
        >
          {(control) => (
            <div className="flex gap-2">
              <Input
                {...control}
                type="url"
                placeholder="https://id.example.com"
                value={issuer}
                onChange={(event) => {
                  setIssuer(event.target.value);
                  test.reset();
                }}
              />
              <Button busy={test.isPending} onClick={() => test.mutate()}>
                Test
              </Button>
            </div>
          )}
        </Field>
        <div className="grid gap-4 sm:grid-cols-3">
          <TextField name="clientId" label="Client ID" defaultValue={provider?.clientId} autoComplete="off" />
          <TextField
            name="clientSecret"
            label="Client secret"
            type="password"
            autoComplete="new-password"
            defaultValue={provider?.clientSecret}
            onFocus={(event) => event.target.select()}
          />
          <Field name="clientAuth" label="Secret is sent">
            {(control) => (
              <Select {...control} defaultValue={provider?.clientAuth}>
                <option value="client_secret_basic">In a header (basic)</option>
                <option value="client_secret_post">In the body (post)</option>
              </Select>
            )}
          </Field>
        </div>
        <Checkbox
          label="Let new people join as members"
          hint="Otherwise only invited people get in."
          checked={allowNewMembers}
          onChange={setAllowNewMembers}
        />
        <div hidden={!allowNewMembers} className="pl-6.5">
          <TextField
            name="domains"
            label="Email domains"
            placeholder="example.com, example.org"
            hint="Left empty, anyone whom the provider signs in can join."
            defaultValue={provider?.domains?.join(", ")}
          />
        </div>
        <Checkbox
          name="trustEmails"
          label="Trust emails that are not marked as verified"
          hint="Unsafe if people can choose their own address there: they could enter any account."
          defaultChecked={provider?.trustEmails}
        />
        <Checkbox name="enabled" label="Offer it on the sign-in page" defaultChecked={provider?.enabled !== false} />
        <Checkbox
          name="required"
          label="Require single sign-on"
          hint="Passwords stop working, and everyone else signs in anew. A locked-out admin runs reset-password on the server."
          defaultChecked={provider?.required}
        />
        <hr />
        <Section
          title="Groups and roles"
          description="Set at each sign-in. Groups that no mapping names stay as you set them."
        >
          <div className="grid gap-4 sm:grid-cols-2">
            <TextField name="groupsClaim" label="Claim" placeholder="groups" defaultValue={provider?.groupsClaim} />
            <TextField
              name="extraScopes"
              label="Extra scopes"
              hint="Okta needs the scope groups."
              defaultValue={provider?.extraScopes?.join(" ")}
            />
          </div>
          <SsoMappings rows={mappings} onChange={setMappings} />
        </Section>
        <FormError
          fields={[
            "name",
            "groupsClaim",
            "extraScopes",
            "mappings",
            "issuer",
            "clientId",
            "clientSecret",
            ...(allowNewMembers ? ["domains"] : []),
          ]}
        />
        <DialogButtons action="Save" busy={save.isPending} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}
