import type { ReactNode } from "react";
import { CopyButton } from "../ui/copy-button.tsx";

export function CodeBlock({ code, language }: { code: string; language?: string }): ReactNode {
  return (
    <div className="rounded-xl border bg-panel">
      <div className="flex items-center justify-between pr-1 pl-4 text-xs text-muted">
        {language ?? "text"}
        <CopyButton text={code} label="Copy code" />
      </div>
      <pre className="overflow-x-auto px-4 pb-3">
        <code>{code}</code>
      </pre>
    </div>
  );
}
