import type { ReactNode } from "react";
import type { Step } from "@/lib/core/run.ts";
import { listSources } from "./list-sources.ts";

export const CHIP = "flex h-7 items-center gap-1.5 rounded-full border px-2.5";

/** Text only: a favicon would tell each site who is reading about it. */
export function Sources({ steps }: { steps: Pick<Step, "annotations" | "discarded">[] }): ReactNode {
  const sources = listSources(steps);
  if (sources.length === 0) return null;
  return (
    <div className="mt-1 text-xs">
      <p aria-hidden className="mb-1.5 font-medium text-muted">
        Sources
      </p>
      <ul aria-label="Sources" className="flex flex-wrap gap-1.5">
        {sources.map(({ key, title, link, quote }) => (
          <li key={key} title={quote ? `${title}\n“${quote}”` : title} className="max-w-[min(100%,22rem)]">
            {link ? (
              <a href={link.href} target="_blank" rel="noopener noreferrer" className={`${CHIP} hover:bg-wash`}>
                <bdi className="truncate">{title}</bdi>{" "}
                <span className="max-w-1/2 shrink-0 truncate text-muted">{link.host}</span>
              </a>
            ) : (
              <span className={`${CHIP} text-muted`}>
                <bdi className="truncate">{title}</bdi>
              </span>
            )}
          </li>
        ))}
      </ul>
    </div>
  );
}
