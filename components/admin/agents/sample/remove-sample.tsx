import { useMutation, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { SampleStatus } from "@/lib/catalog/sample/workspace.ts";
import { api } from "../../../api.ts";
import { Button } from "../../../ui/button.tsx";
import { ConfirmDialog } from "../../../ui/dialog.tsx";
import { toast } from "../../../ui/toast.tsx";
import { InUseDialog } from "../../delete-entry.tsx";
import { SAMPLE_PATH } from "./add-sample.tsx";

/** Removes the sample at once, unless that would lose an edit or leave something else broken. */
export function RemoveSample(): ReactNode {
  const client = useQueryClient();
  const [obstacles, setObstacles] = useState<SampleStatus>();
  const close = (): void => setObstacles(undefined);

  async function remove(discardEdits: boolean): Promise<void> {
    await api.delete(`${SAMPLE_PATH}?discardEdits=${discardEdits}`);
    toast("Sample workspace removed.");
    void client.invalidateQueries();
  }
  const attempt = useMutation({
    async mutationFn() {
      const status = await api.get<SampleStatus>(SAMPLE_PATH);
      if (status.usedBy.length + status.edited.length > 0) setObstacles(status);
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
        (obstacles.usedBy.length > 0 ? (
          <InUseDialog name="The sample" usedBy={obstacles.usedBy} onClose={close} />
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
