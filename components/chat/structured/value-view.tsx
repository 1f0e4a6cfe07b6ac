import clsx from "clsx";
import type { ReactNode } from "react";
import { isJsonObject, type JsonObject } from "@/lib/core/json.ts";
import { humanise } from "./humanise.ts";

function Absent({ children }: { children: string }): ReactNode {
  return <span className="text-muted italic">{children}</span>;
}

function isTable(value: unknown): value is JsonObject[] {
  return Array.isArray(value) && value.every(isJsonObject) && value.some((row) => Object.keys(row).length > 0);
}

function Fields({ value }: { value: JsonObject }): ReactNode {
  return (
    <dl className="grid gap-2.5">
      {Object.entries(value).map(([name, field]) => {
        const nested = isJsonObject(field) && Object.keys(field).length > 0;
        const beside = !nested && !isTable(field);
        return (
          <div
            key={name}
            className={clsx("grid gap-x-4", beside ? "in-[td]:grid-cols-1! sm:grid-cols-[10rem_1fr]" : "gap-y-1.5")}
          >
            <dt className="wrap-anywhere text-muted">{humanise(name)}</dt>
            <dd className={clsx("min-w-0", nested && "border-l pl-4")}>
              <ValueView value={field} name={name} />
            </dd>
          </div>
        );
      })}
    </dl>
  );
}

function Table({ rows, name }: { rows: JsonObject[]; name: string }): ReactNode {
  const columns = [...new Set(rows.flatMap(Object.keys))].map((key) => {
    const values = rows.map((row) => (Object.hasOwn(row, key) ? row[key] : undefined));
    const numeric =
      values.some((value) => typeof value === "number") && !values.some((value) => typeof value === "string");
    return { key, values, look: clsx("px-3 py-2 align-top", numeric ? "text-right" : "text-left") };
  });
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div tabIndex={0} className="overflow-x-auto rounded-lg border">
      <table aria-label={humanise(name)} className="w-full">
        <thead className="bg-panel text-muted text-xs">
          <tr>
            {columns.map(({ key, look }) => (
              <th key={key} scope="col" className={clsx(look, "whitespace-nowrap font-medium")}>
                {humanise(key)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((_, index) => (
            <tr key={index} className="border-t">
              {columns.map(({ key, values, look }) => (
                <td key={key} className={look}>
                  {/* As wide as its content, up to a point: a narrow screen scrolls instead of breaking words. */}
                  <div className="inline-block w-max max-w-28 sm:max-w-72">
                    {values[index] !== undefined && <ValueView value={values[index]} name={key} />}
                  </div>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** Any JSON value, for reading. Strings are only ever text. */
export function ValueView({ value, name }: { value: unknown; name: string }): ReactNode {
  if (value === null) return <Absent>Not set</Absent>;
  if (value === "") return <Absent>Empty</Absent>;
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "object" && Object.keys(value).length === 0) return <Absent>None</Absent>;
  if (isTable(value)) return <Table rows={value} name={name} />;
  if (isJsonObject(value)) return <Fields value={value} />;
  if (Array.isArray(value)) {
    return (
      <ul className="list-disc space-y-1 pl-4 marker:text-muted">
        {value.map((item, index) => (
          <li key={index}>
            <ValueView value={item} name={name} />
          </li>
        ))}
      </ul>
    );
  }
  return (
    <span dir="auto" className={clsx("wrap-anywhere whitespace-pre-wrap", typeof value === "number" && "tabular-nums")}>
      {String(value)}
    </span>
  );
}
