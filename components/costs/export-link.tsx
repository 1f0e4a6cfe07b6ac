import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { buttonClass } from "../ui/button.tsx";

export function ExportLink({ href }: { href: string }): ReactNode {
  return (
    <a download href={href} className={buttonClass({ size: "sm" })}>
      <Download aria-hidden className="size-4" /> Export CSV
    </a>
  );
}
