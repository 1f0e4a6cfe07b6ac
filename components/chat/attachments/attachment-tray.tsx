import type { ReactNode } from "react";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { FileChip } from "./file-chip.tsx";
import type { Attachment } from "./stored-attachments.ts";

/** The files that wait in the composer, and what went wrong with any. */
export function AttachmentTray({ items, onRemove }: { items: Attachment[]; onRemove(key: string): void }): ReactNode {
  if (items.length === 0) return null;
  const files = items.filter((item) => item.state !== "failed");
  const failures = items.filter((item) => item.state === "failed");
  return (
    <div className="mb-1 flex max-h-[30dvh] flex-col gap-2 overflow-y-auto p-0.5">
      {failures.map(({ key, error, retry }) => {
        const actions = (
          <>
            {retry && (
              <Button size="sm" onClick={retry}>
                Try again
              </Button>
            )}
            <Button size="sm" onClick={() => onRemove(key)}>
              Dismiss
            </Button>
          </>
        );
        return (
          <Notice key={key} tone="danger" className="rounded-2xl!" action={actions}>
            {error}
          </Notice>
        );
      })}
      <ul aria-label="Files to send" aria-live="polite" className="flex flex-wrap gap-2 empty:hidden">
        {files.map((item) => (
          <li key={item.key} className="max-w-full">
            <FileChip
              name={item.name}
              file={item.state === "ready" ? item.file : undefined}
              percent={item.state === "uploading" ? item.percent : undefined}
              onRemove={() => onRemove(item.key)}
            />
          </li>
        ))}
      </ul>
    </div>
  );
}
