import type { ReactNode } from "react";
import type { AgentVersion } from "@/lib/catalog/agent-versions.ts";
import { api } from "../../../api/client.ts";
import { useChange } from "../../../data/entries.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { Notice } from "../../../ui/notice.tsx";
import { toast } from "../../../ui/toast.tsx";
import type { AgentEntry } from "../common/agent.ts";
import { Diff } from "../common/diff.tsx";

interface RollbackDialogProps {
  agentKey: string;
  current: AgentVersion;
  target: AgentVersion;
  unsaved: boolean;
  onRestored(agent: AgentEntry): void;
  /** Someone may have saved since, and then the diff is out of date. */
  onFailed(): void;
  onClose(): void;
}

export function RollbackDialog({
  agentKey,
  current,
  target,
  unsaved,
  onRestored,
  onFailed,
  onClose,
}: RollbackDialogProps): ReactNode {
  const rollback = useChange(async (baseVersion: number): Promise<void> => {
    onRestored(
      await api.post("/agents/{key}/versions/{version}/rollback", {
        params: { key: agentKey, version: String(target.version) },
        body: { baseVersion },
      }),
    );
    toast(`Rolled back to version ${target.version}.`);
    onClose();
  });
  return (
    <Dialog
      wide
      title={`Roll back to version ${target.version}?`}
      description={`This saves version ${current.version + 1}, with these changes:`}
      onClose={onClose}
    >
      <div className="grid gap-4">
        <Diff before={current.agent} after={target.agent} />
        {unsaved && <Notice tone="warning">Your unsaved changes will be discarded.</Notice>}
        {rollback.error && <Notice tone="danger">{rollback.error.message}</Notice>}
        <div className="flex justify-end gap-2">
          <Button onClick={onClose}>Cancel</Button>
          <Button
            variant="primary"
            busy={rollback.isPending}
            onClick={() => rollback.mutate(current.version, { onError: () => onFailed() })}
          >
            Roll back
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
