import clsx from "clsx";
import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";

export function Card({
  title,
  className,
  children,
}: {
  title: string;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <section
      aria-label={title}
      className={clsx("grid min-w-0 grid-cols-1 content-start gap-1 rounded-xl border p-4", className)}
    >
      <h2 className="font-medium text-[13px] text-muted">{title}</h2>
      {children}
    </section>
  );
}

/** A figure that leads to what is behind it. A page has hundreds, so none is fetched ahead. */
export function FigureLink({ className, ...props }: ComponentProps<typeof Link>): ReactNode {
  return (
    <Link prefetch={false} className={clsx("tabular-nums underline-offset-4 hover:underline", className)} {...props} />
  );
}

export function Headline({ href, note, children }: { href: string; note?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <p className="flex flex-wrap items-baseline gap-x-2.5">
      <FigureLink href={href} className="font-semibold text-2xl tracking-tight">
        {children}
      </FigureLink>
      <span className="text-[13px] text-muted">{note}</span>
    </p>
  );
}
