import { Shuffle } from "lucide-react";
import type { ReactNode } from "react";
import type { Step } from "@/lib/core/run.ts";

export function FallbackNotice({ step: { model, fallbackFrom } }: { step: Step }): ReactNode {
  if (!fallbackFrom) return null;
  return (
    <p className="flex gap-2 py-1 text-muted">
      <Shuffle aria-hidden className="mt-0.5 size-4 shrink-0" />
      <span className="wrap-anywhere min-w-0">
        <span className="font-medium">{model}</span> took over from{" "}
        <span className="font-medium">{fallbackFrom.model}</span>. {fallbackFrom.reason}
      </span>
    </p>
  );
}
