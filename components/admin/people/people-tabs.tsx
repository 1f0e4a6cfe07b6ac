"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";

const TABS = [
  { href: "/admin/people", label: "Everyone" },
  { href: "/admin/people/groups", label: "Groups" },
  { href: "/admin/people/sso", label: "Single sign-on" },
];

export function PeopleTabs(): ReactNode {
  const pathname = usePathname();
  return (
    <nav aria-label="People" className="flex gap-5 border-b">
      {TABS.map(({ href, label }) => (
        <Link
          key={href}
          href={href}
          aria-current={pathname === href ? "page" : undefined}
          className="-mb-px border-transparent border-b-2 pb-2.5 font-medium text-muted hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
        >
          {label}
        </Link>
      ))}
    </nav>
  );
}
