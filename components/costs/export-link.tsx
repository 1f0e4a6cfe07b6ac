import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { buttonClass } from "../ui/button.tsx";

export function ExportLink({ path }: { path: string }): ReactNode {
  return (
    <a download href={`/api/v1${path}`} className={buttonClass({ size: "sm" })}>
      <Download aria-hidden className="size-4" /> Export CSV
    </a>
  );
}
