import type { LucideIcon } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { type ButtonLook, buttonClass } from "./button.tsx";

interface LinkButtonProps extends ButtonLook {
  href: string;
  icon?: LucideIcon;
  children: ReactNode;
}

export function LinkButton({ href, icon: Icon, children, ...look }: LinkButtonProps): ReactNode {
  return (
    <Link href={href} className={buttonClass(look)}>
      {Icon && <Icon aria-hidden className="size-4" />}
      {children}
    </Link>
  );
}
