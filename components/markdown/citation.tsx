import { createContext, Fragment, type ReactNode, use } from "react";
import { citedIn } from "../../lib/knowledge/citations.ts";

/** What the text's citations can open, by their numbers. */
export const CitationTargets = createContext<ReadonlyMap<number, { label: string; open(): void }>>(new Map());

/** `children` is the citation as written, such as `[1, 2]`. */
export function Citation({ children }: { children: string }): ReactNode {
  const targets = use(CitationTargets);
  const refs = citedIn(children);
  if (!refs.some((ref) => targets.has(ref))) return children;
  return refs.map((ref) => {
    const target = targets.get(ref);
    if (!target) return <Fragment key={ref}>[{ref}]</Fragment>;
    return (
      <button
        key={ref}
        type="button"
        aria-haspopup="dialog"
        aria-label={`Source ${ref}: ${target.label}`}
        title={target.label}
        onClick={target.open}
        className="mx-px inline-block min-w-5 rounded-md bg-accent-wash px-1 align-[0.1em] font-medium text-accent text-xs leading-5 hover:underline"
      >
        {ref}
      </button>
    );
  });
}
