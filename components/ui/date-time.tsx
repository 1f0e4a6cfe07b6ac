import type { ReactNode } from "react";

/** In the reader's time zone, so only for data that is loaded in the browser. */
export function DateTime({ at, dateOnly }: { at: string; dateOnly?: boolean }): ReactNode {
  const date = new Date(at);
  return (
    <time dateTime={at} title={date.toLocaleString()}>
      {date.toLocaleString(undefined, { dateStyle: "medium", timeStyle: dateOnly ? undefined : "short" })}
    </time>
  );
}
