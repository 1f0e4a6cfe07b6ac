import clsx from "clsx";
import { ChevronLeft } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";

export interface PageProps {
  title: ReactNode;
  description?: ReactNode;
  /** The list that this page belongs to. */
  back?: { href: string; label: string };
  actions?: ReactNode;
  /** For an editor with a panel beside it. */
  wide?: boolean;
  children: ReactNode;
}

export function Page({ title, description, back, actions, wide, children }: PageProps): ReactNode {
  return (
    <div className={clsx("mx-auto grid grid-cols-1 gap-6 px-4 py-6 sm:px-8 sm:py-8", wide ? "max-w-7xl" : "max-w-5xl")}>
      <header className="flex flex-wrap items-end justify-between gap-3">
        <div className="min-w-0 flex-1 basis-64">
          {back && (
            <Link
              href={back.href}
              className="-ml-1 mb-1.5 inline-flex items-center text-[13px] text-muted hover:text-ink"
            >
              <ChevronLeft aria-hidden className="size-4" /> {back.label}
            </Link>
          )}
          <h1 className="wrap-anywhere flex flex-wrap items-center gap-2 font-semibold text-xl tracking-tight">
            {title}
          </h1>
          {description && <p className="mt-1 text-muted">{description}</p>}
        </div>
        {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
      </header>
      {children}
    </div>
  );
}

/** A titled group of fields or rows. */
export function Section({ title, description, actions, children }: Omit<PageProps, "back" | "wide">): ReactNode {
  return (
    <section className="grid min-w-0 grid-cols-1 content-start gap-4">
      <div className="flex flex-wrap items-end justify-between gap-2">
        <div className="min-w-0 flex-1 basis-48">
          <h2 className="font-semibold text-[15px]">{title}</h2>
          {description && <p className="mt-0.5 text-[13px] text-muted">{description}</p>}
        </div>
        {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
      </div>
      {children}
    </section>
  );
}
