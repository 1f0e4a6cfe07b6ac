import type { ReactNode } from "react";
import type { ImportPreview } from "@/lib/catalog/transfer/shapes.ts";
import { Badge } from "../../../ui/badge.tsx";
import { Rows } from "../../../ui/rows.tsx";
import { Diff } from "../common/diff.tsx";

const BADGES = {
  new: <Badge tone="accent">New</Badge>,
  changed: <Badge tone="warning">Changed</Badge>,
  same: <Badge>Same</Badge>,
  kept: <Badge>Differs; yours is kept</Badge>,
};

export function ImportEntries({ entries }: Pick<ImportPreview, "entries">): ReactNode {
  return (
    <Rows label="In this file">
      {entries.map(({ kind, noun, key, status, before = {}, after }) => {
        const title = (
          <>
            <span className="font-medium">{key}</span> <span className="text-muted">{noun}</span>{" "}
            <span className="float-right">{BADGES[status]}</span>
          </>
        );
        return (
          <li key={`${kind}.${key}`} className="wrap-anywhere px-4 py-2.5">
            {after ? (
              <details>
                <summary className="cursor-pointer">{title}</summary>
                <div className="mt-3">
                  <Diff before={before} after={after} />
                </div>
              </details>
            ) : (
              <p className="pl-3.5">{title}</p>
            )}
          </li>
        );
      })}
    </Rows>
  );
}
