import clsx from "clsx";
import type { ReactNode } from "react";

export function Logo({ className = "size-7" }: { className?: string }): ReactNode {
  return (
    <svg aria-hidden="true" viewBox="0 0 32 32" className={clsx("shrink-0 text-on-accent", className)}>
      <rect width="32" height="32" rx="8" className="fill-accent" />
      <path d="M22 10h-8.5a3 3 0 0 0 0 6h5a3 3 0 0 1 0 6H10" fill="none" stroke="currentColor" strokeWidth="2.2" />
      <circle cx="22" cy="10" r="2.8" fill="currentColor" />
      <circle cx="10" cy="22" r="2.8" fill="currentColor" />
    </svg>
  );
}
