import { useMutation, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { SampleStatus } from "@/lib/sample/workspace.ts";
import { api } from "../../../api/client.ts";
import { Button } from "../../../ui/button.tsx";
import { ConfirmDialog } from "../../../ui/dialog.tsx";
import { toast } from "../../../ui/toast.tsx";
import { InUseDialog } from "../../delete-entry.tsx";

/** Removes the sample at once, unless that would lose an edit or leave something else broken. */
export function RemoveSample(): ReactNode {
  const client = useQueryClient();
  const [obstacles, setObstacles] = useState<SampleStatus>();
  const close = (): void => setObstacles(undefined);

  async function remove(discardEdits: boolean): Promise<void> {
    await api.delete("/sample-workspace", { query: { discardEdits } });
    toast("Sample workspace removed.");
    void client.invalidateQueries();
  }
  const attempt = useMutation({
    async mutationFn() {
      const status = await api.get("/sample-workspace");
      if (status.dependants.length + status.edited.length > 0) setObstacles(status);
      else await remove(false);
    },
    onError: (error) => toast(error.message),
  });

  return (
    <>
      <Button busy={attempt.isPending} onClick={() => attempt.mutate()}>
        Remove the sample
      </Button>
      {obstacles &&
        (obstacles.dependants.length > 0 ? (
          <InUseDialog name="The sample" dependants={obstacles.dependants} onClose={close} />
        ) : (
          <ConfirmDialog
            title="Remove the sample?"
            description={`The changes made to ${new Intl.ListFormat("en-GB").format(obstacles.edited)} will be lost with it.`}
            action="Remove"
            onConfirm={() => remove(true)}
            onClose={close}
          />
        ))}
    </>
  );
}
