import Link from "next/link";
import type { ReactNode } from "react";

export function Rows({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <ul aria-label={label} className="divide-y rounded-xl border">
      {children}
    </ul>
  );
}

interface RowProps {
  title: ReactNode;
  /** Makes the whole row a link. */
  href?: string;
  badges?: ReactNode;
  description?: ReactNode;
  /** Facts and controls at the row's end. */
  children?: ReactNode;
}

export function Row({ title, href, badges, description, children }: RowProps): ReactNode {
  return (
    <li className="relative flex flex-wrap items-center gap-x-4 gap-y-1 px-4 py-3 first:rounded-t-xl last:rounded-b-xl has-[a:hover]:bg-panel">
      <div className="min-w-0 flex-1 basis-40">
        <div className="wrap-anywhere flex flex-wrap items-center gap-2 font-medium">
          {href ? (
            <Link href={href} className="after:absolute after:inset-0">
              {title}
            </Link>
          ) : (
            title
          )}
          {badges}
        </div>
        {description && <p className="mt-0.5 truncate text-[13px] text-muted">{description}</p>}
      </div>
      {children && (
        <div className="flex flex-wrap items-center gap-3 text-[13px] text-muted [&_button]:relative">{children}</div>
      )}
    </li>
  );
}
