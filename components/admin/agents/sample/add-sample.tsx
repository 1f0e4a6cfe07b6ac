import { Store } from "lucide-react";
import type { ReactNode } from "react";
import type { SampleStatus } from "@/lib/catalog/sample/workspace.ts";
import { api } from "../../../api.ts";
import { Button } from "../../../ui/button.tsx";
import { toast } from "../../../ui/toast.tsx";
import { useChange } from "../../entries.ts";

export const SAMPLE_PATH = "/sample-workspace";

export function AddSample({ onAdded }: { onAdded?(frontDesk: string): void }): ReactNode {
  const add = useChange(async () => {
    const { frontDesk } = await api.post<SampleStatus>(SAMPLE_PATH);
    toast("Sample workspace added. You can remove it under Agents.");
    onAdded?.(frontDesk);
  });
  return (
    <Button
      icon={Store}
      busy={add.isPending}
      onClick={() => add.mutate(undefined, { onError: (error) => toast(error.message) })}
    >
      Add a sample workspace
    </Button>
  );
}
