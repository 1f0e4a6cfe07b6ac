import type { ReactNode } from "react";
import type { HttpToolBody } from "@/lib/catalog/tool-shapes.ts";
import { type HttpMethod, placeholdersOf } from "@/lib/tools/http/build-request.ts";
import { Button } from "../../ui/button.tsx";
import { Field, Select, TextField } from "../../ui/form.tsx";
import { Notice } from "../../ui/notice.tsx";
import { missingParameters, propertiesOf, withTextParameters } from "./tool-draft.ts";

const METHODS: HttpMethod[] = ["GET", "POST", "PUT", "PATCH", "DELETE"];

interface HttpFieldsProps {
  tool: HttpToolBody;
  onChange(changes: Partial<HttpToolBody>): void;
}

export function AddressFields({ tool, onChange }: HttpFieldsProps): ReactNode {
  const missing = missingParameters(tool);
  const add = (
    <Button size="sm" onClick={() => onChange({ parameters: withTextParameters(tool.parameters, missing) })}>
      Add to parameters
    </Button>
  );
  return (
    <>
      <div className="grid gap-4 sm:grid-cols-[7rem_1fr]">
        <Field name="method" label="Method">
          {(control) => (
            <Select
              {...control}
              value={tool.method}
              onChange={(event) => onChange({ method: event.target.value as HttpMethod })}
            >
              {METHODS.map((method) => (
                <option key={method}>{method}</option>
              ))}
            </Select>
          )}
        </Field>
        <TextField
          name="url"
          label="URL"
          inputMode="url"
          placeholder="https://api.example.com/orders/{id}"
          hint="Write {name} where an argument goes."
          value={tool.url}
          onChange={(event) => onChange({ url: event.target.value })}
        />
      </div>
      {missing.length > 0 && (
        <Notice action={add}>No parameter fills {missing.map((name) => `{${name}}`).join(", ")} yet.</Notice>
      )}
    </>
  );
}

/** Where each parameter that is not in the URL is sent. A GET has only the query, and so no choice. */
export function PlacementFields({ tool, onChange }: HttpFieldsProps): ReactNode {
  const { queryArguments = [], method } = tool;
  const names = Object.keys(propertiesOf(tool.parameters)).filter((name) => !placeholdersOf(tool.url).includes(name));
  if (method === "GET" || names.length === 0) return null;
  const whole = names.find((name) => name === tool.bodyArgument);
  const hasFields = method !== "DELETE" && whole === undefined;
  const placeOf = (name: string): string => {
    if (name === whole) return "whole";
    return hasFields && !queryArguments.includes(name) ? "field" : "query";
  };
  const move = (name: string, place: string): void =>
    onChange({
      queryArguments: [...queryArguments.filter((other) => other !== name), ...(place === "query" ? [name] : [])],
      bodyArgument: place === "whole" ? name : whole === name ? undefined : whole,
    });
  return (
    <details>
      <summary className="text-muted">Where arguments are sent</summary>
      <div className="mt-3 grid gap-3 sm:grid-cols-2">
        {names.map((name) => (
          <Field key={name} name={`place.${name}`} label={`Send ${name}`}>
            {(control) => (
              <Select {...control} value={placeOf(name)} onChange={(event) => move(name, event.target.value)}>
                {method !== "DELETE" && (hasFields || name === whole) && (
                  <option value="field">As a field of the JSON body</option>
                )}
                <option value="query">In the query</option>
                <option value="whole">As the whole JSON body</option>
              </Select>
            )}
          </Field>
        ))}
      </div>
    </details>
  );
}
