"use client";

import { type ReactNode, useState } from "react";
import type { McpOAuth } from "@/lib/catalog/mcp-server-shape.ts";
import { mcpCallbackPath } from "@/lib/mcp-sign-in/paths.ts";
import { usePublicLink } from "../../data/overview.tsx";
import { Checkbox } from "../../ui/choices.tsx";
import { CopyField } from "../../ui/copy-field.tsx";
import { Field, Select, Textarea, TextField } from "../../ui/form.tsx";
import { SECRET_INPUT } from "../../ui/secret-input.ts";

const HINTS: Record<McpOAuth["account"] | "", string> = {
  "": "The server is open, or takes a key in a header.",
  person: "Each member is asked to connect their own account, and agents act as them.",
  workspace: "You connect one account. Everyone whose agent has these tools acts through it.",
  service: "Switchboard signs in as itself, with client credentials. Everyone acts through that.",
};

/** The form's values as a server's `oauth`. */
export function readOAuth(values: Record<string, string>): McpOAuth | undefined {
  const given = (name: keyof McpOAuth): string | undefined => values[`oauth.${name}`]?.trim() || undefined;
  const account = given("account") as McpOAuth["account"] | undefined;
  return (
    account && {
      account,
      clientId: given("clientId"),
      clientSecret: given("clientSecret"),
      privateKey: given("privateKey"),
      scope: given("scope"),
    }
  );
}

function ClientFields({ saved }: { saved?: McpOAuth }): ReactNode {
  const [hasKey, setHasKey] = useState(Boolean(saved?.privateKey));
  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField name="oauth.clientId" label="Client ID" autoComplete="off" defaultValue={saved?.clientId} />
        {!hasKey && (
          <TextField
            name="oauth.clientSecret"
            label="Client secret"
            defaultValue={saved?.clientSecret}
            {...SECRET_INPUT}
          />
        )}
      </div>
      <Checkbox label="The client has a private key in place of a secret" checked={hasKey} onChange={setHasKey} />
      {hasKey && (
        <Field name="oauth.privateKey" label="Private key" hint="In PEM. It is encrypted.">
          {(control) => (
            <Textarea {...control} rows={3} spellCheck={false} className="font-mono" defaultValue={saved?.privateKey} />
          )}
        </Field>
      )}
    </>
  );
}

export function OAuthFields({ serverKey, saved }: { serverKey: string; saved?: McpOAuth }): ReactNode {
  const publicLink = usePublicLink();
  const [account, setAccount] = useState<keyof typeof HINTS>(saved?.account ?? "");
  const [byHand, setByHand] = useState(Boolean(saved?.clientId));
  const isForPeople = account === "person" || account === "workspace";
  return (
    <>
      <Field name="oauth.account" label="Sign-in" hint={HINTS[account]}>
        {(control) => (
          <Select {...control} value={account} onChange={(event) => setAccount(event.target.value as typeof account)}>
            <option value="">None</option>
            <option value="person">OAuth, for each person</option>
            <option value="workspace">OAuth, for the whole workspace</option>
            <option value="service">OAuth, as a service</option>
          </Select>
        )}
      </Field>
      {account && (
        <TextField
          name="oauth.scope"
          label="Scopes"
          autoComplete="off"
          hint="Separated by spaces. Left empty, they are those that the server asks for."
          defaultValue={saved?.scope}
        />
      )}
      {isForPeople && (
        <Checkbox
          label="Use a client that I registered"
          hint="For a service at which Switchboard cannot register by itself."
          checked={byHand}
          onChange={setByHand}
        />
      )}
      {isForPeople && byHand && serverKey && (
        <CopyField
          label="Redirect address"
          value={publicLink(mcpCallbackPath(serverKey))}
          hint="Register a web application with the service, with this as its redirect URI."
        />
      )}
      {(account === "service" || (isForPeople && byHand)) && <ClientFields saved={saved} />}
      {saved && (
        <p className="text-[13px] text-muted">
          Changing the URL, the sign-in or the client ID disconnects every account.
        </p>
      )}
    </>
  );
}
