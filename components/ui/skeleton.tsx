import clsx from "clsx";
import type { ReactNode } from "react";

/** Holds the place of something that is loading. `className` gives its size. */
export function Skeleton({ className }: { className: string }): ReactNode {
  return <div aria-hidden className={clsx("rounded-md bg-wash motion-safe:animate-pulse", className)} />;
}
