import { Brain } from "lucide-react";
import type { ReactNode } from "react";
import { Markdown } from "../../markdown/markdown.tsx";
import { Fold } from "./fold.tsx";

export function Reasoning({ text, active }: { text: string; active: boolean }): ReactNode {
  return (
    <Fold icon={Brain} active={active} label={active ? "Thinking…" : "Reasoning"}>
      <div className="text-muted [--markdown-size:0.875rem]">
        <Markdown text={text} streaming={active} />
      </div>
    </Fold>
  );
}
