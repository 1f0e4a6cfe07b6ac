import type { ReactNode } from "react";
import type { Source } from "@/lib/catalog/shapes.ts";
import { Badge } from "../ui/badge.tsx";

const LABELS: Record<Exclude<Source, "stored">, string> = {
  "built-in": "Built in",
  environment: "From the environment",
  code: "From code",
  sample: "Sample",
};

export function SourceBadge({ entry }: { entry: { source: Source; hidesStored?: boolean } }): ReactNode {
  if (entry.hidesStored) return <Badge tone="warning">From code, in place of a stored one</Badge>;
  return entry.source === "stored" ? null : <Badge>{LABELS[entry.source]}</Badge>;
}
