import clsx from "clsx";
import type { ReactNode } from "react";

interface TableProps {
  label: string;
  /** The columns of text, which come first, and then those of numbers. */
  texts: string[];
  numbers: string[];
  className?: string;
  children: ReactNode;
}

/** Scrolls sideways where it does not fit. */
export function Table({ label, texts, numbers, className, children }: TableProps): ReactNode {
  return (
    <div className="@container relative overflow-x-auto rounded-xl border">
      <table
        aria-label={label}
        className={clsx("w-full whitespace-nowrap text-left [&_:is(td,th)]:px-3 [&_:is(td,th)]:py-2", className)}
      >
        <thead className="border-b text-[13px] text-muted">
          <tr className="bg-panel">
            {[...texts, ...numbers].map((name, index) => (
              <th key={name} scope="col" className={index < texts.length ? "font-medium" : "text-right font-medium"}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y">{children}</tbody>
      </table>
    </div>
  );
}
