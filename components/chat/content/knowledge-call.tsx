import { BookOpen } from "lucide-react";
import type { ReactNode } from "react";
import type { ToolCall } from "@/lib/core/messages.ts";
import { passagesOf } from "@/lib/knowledge/citations.ts";
import { Fold } from "./fold.tsx";
import { PassageList } from "./passage.tsx";

export function KnowledgeCall({ call }: { call: ToolCall }): ReactNode {
  const query = (call.arguments as { query?: unknown } | null)?.query;
  const passages = passagesOf([call]);
  return (
    <Fold
      icon={BookOpen}
      label={typeof query === "string" ? `Searched documents for “${query}”` : "Searched documents"}
    >
      {passages.length > 0 ? <PassageList passages={passages} /> : <p className="text-muted">Nothing was found.</p>}
    </Fold>
  );
}
