import { ThumbsDown, ThumbsUp } from "lucide-react";
import type { ReactNode } from "react";
import type { TraceSummary } from "@/lib/traces/shapes.ts";
import { STATUS_NAMES } from "@/lib/traces/terms.ts";
import { Badge } from "../ui/badge.tsx";

const TONES = {
  failed: "danger",
  cancelled: "neutral",
  running: "accent",
  waiting_approval: "warning",
  queued: "neutral",
} as const;

/** Only what sets a run apart from a completed answer. */
export function RunBadges({ run: { status, purpose, rating, deleted } }: { run: TraceSummary }): ReactNode {
  const Thumb = rating === "up" ? ThumbsUp : ThumbsDown;
  return (
    <>
      {status && status !== "completed" && <Badge tone={TONES[status]}>{STATUS_NAMES[status]}</Badge>}
      {purpose !== "answer" && <Badge className="capitalize">{purpose}</Badge>}
      {deleted && <Badge>Deleted</Badge>}
      {rating && (
        <Badge tone={rating === "up" ? "accent" : "danger"}>
          <Thumb aria-hidden className="size-3" /> {rating === "up" ? "Good" : "Bad"}
        </Badge>
      )}
    </>
  );
}
