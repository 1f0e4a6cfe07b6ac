"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useId, useState } from "react";
import type { ApiDescription } from "@/lib/tools/openapi/read-openapi.ts";
import { useChange } from "../../data/entries.ts";
import { Button } from "../../ui/button.tsx";
import { Form, TextField } from "../../ui/form.tsx";
import { Section } from "../../ui/page.tsx";
import { toast } from "../../ui/toast.tsx";
import { checkedPairs } from "../checked-pairs.ts";
import { PairsField } from "../pairs-field.tsx";
import { PrivateNetworkField } from "../private-network-field.tsx";
import { CLEAR_OF_BAR, SaveBar } from "../save-bar.tsx";
import { useUnsavedWarning } from "../use-unsaved-warning.ts";
import { Chooser } from "./chooser.tsx";
import { importOperations, neededHeaders } from "./import-operations.ts";
import { countTools, TOOLS_PAGE } from "./queries.ts";

export function OperationsForm({ description: { servers, operations } }: { description: ApiDescription }): ReactNode {
  const router = useRouter();
  const serversId = useId();
  const known = [...new Set([...servers, ...operations.flatMap(({ server }) => server ?? [])])];
  const [serverUrl, setServerUrl] = useState(known[0] ?? "");
  const [headers, setHeaders] = useState(() => neededHeaders(operations));
  const [allowPrivateNetwork, setAllowPrivateNetwork] = useState(false);
  const [chosen, setChosen] = useState<string[]>([]);
  const save = useChange(async (typed: Record<string, string>) => {
    const picked = operations.filter(({ key }) => chosen.includes(key));
    const count = await importOperations(picked, typed, {
      serverUrl,
      headers: checkedPairs("headers", headers),
      allowPrivateNetwork,
    });
    toast(`Imported ${countTools(count)}.`);
    router.push(TOOLS_PAGE.href);
  });
  useUnsavedWarning(chosen.length > 0 && !save.isSuccess);

  const options = operations.map(({ key, method, path, summary, server, problem }) => ({
    id: key,
    label: `${method} ${path}`,
    description:
      server && server !== serverUrl
        ? `The document puts this on ${server}; the server URL above will be used.`
        : summary,
    problem,
    end: chosen.includes(key) && (
      <TextField
        name={`keys.${key}`}
        label="Key"
        aria-label={`Key of ${method} ${path}`}
        className="w-60 text-[13px]"
        defaultValue={key}
      />
    ),
  }));
  return (
    <Form className={`grid grid-cols-1 gap-6 ${CLEAR_OF_BAR}`} error={save.error} onSubmit={save.mutate}>
      <div className="grid max-w-2xl gap-4">
        <TextField
          name="serverUrl"
          label="Server URL"
          inputMode="url"
          list={serversId}
          placeholder="https://api.example.com/v1"
          hint={
            /^https?:/i.test(serverUrl)
              ? "Each path is added to this."
              : "The document gives no full address. Complete it, starting with https://."
          }
          value={serverUrl}
          onChange={(event) => setServerUrl(event.target.value)}
        />
        <datalist id={serversId}>
          {known.map((server) => (
            <option key={server} value={server} />
          ))}
        </datalist>
        <PairsField
          name="headers"
          label="Headers"
          noun="header"
          hint="Sent by every imported tool, and encrypted. One with no value is left out. Bearer is added where the document asks for it."
          secret
          pairs={headers}
          onChange={setHeaders}
        />
        <PrivateNetworkField checked={allowPrivateNetwork} onChange={setAllowPrivateNetwork} />
      </div>
      <Section title="Operations" description="All but GET will need approval. Each tool can be changed afterwards.">
        <Chooser label="Operations" options={options} chosen={chosen} onChange={setChosen} />
      </Section>
      <SaveBar fields={["serverUrl", "headers", "keys"]}>
        <Button type="submit" variant="primary" disabled={chosen.length === 0} busy={save.isPending || save.isSuccess}>
          Import {chosen.length > 0 ? countTools(chosen.length) : "tools"}
        </Button>
      </SaveBar>
    </Form>
  );
}
