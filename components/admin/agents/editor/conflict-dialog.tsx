import type { ReactNode } from "react";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { Notice } from "../../../ui/notice.tsx";
import { type AgentEntry, bodyOf, labelOf } from "../common/agent.ts";
import { changedFields, combine } from "../common/changes.ts";
import { Diff } from "../common/diff.tsx";
import type { Editor } from "./use-editor.ts";

export function ConflictDialog({ editor, theirs }: { editor: Editor; theirs: AgentEntry | null }): ReactNode {
  const { draft, dismissConflict, saveOver } = editor;
  if (!theirs) {
    return (
      <Dialog title="Someone deleted this agent" description="Your edit is still here." onClose={dismissConflict}>
        <div className="flex justify-end">
          <Button variant="primary" onClick={() => saveOver(0, draft)}>
            Create it again
          </Button>
        </div>
      </Dialog>
    );
  }
  const [before, after] = [bodyOf(editor.base), bodyOf(theirs)];
  const combined = combine(before, draft, after);
  const clashes = changedFields(before, after).filter((field) => changedFields(after, combined).includes(field));
  return (
    <Dialog
      wide
      title="Someone else changed this agent"
      description={`They saved version ${theirs.version} while you were editing. Your edit is kept, and not saved yet. They changed:`}
      onClose={dismissConflict}
    >
      <div className="grid gap-4">
        <Diff before={before} after={after} />
        {clashes.length > 0 && (
          <Notice tone="warning">
            You both changed {clashes.map(labelOf).join(", ")}. Combining keeps yours there; theirs stays under
            Versions.
          </Notice>
        )}
        <div className="flex flex-wrap justify-end gap-2">
          <Button onClick={dismissConflict}>Keep editing</Button>
          <Button onClick={() => editor.load(theirs)}>Discard mine</Button>
          <Button onClick={() => saveOver(theirs.version, draft)}>Replace theirs</Button>
          <Button variant="primary" onClick={() => saveOver(theirs.version, combined)}>
            Combine both
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
