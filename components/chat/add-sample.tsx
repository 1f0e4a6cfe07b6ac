import { Store } from "lucide-react";
import type { ReactNode } from "react";
import { api } from "../api/client.ts";
import { useChange } from "../data/entries.ts";
import { Button } from "../ui/button.tsx";
import { toast } from "../ui/toast.tsx";

export function AddSample({ onAdded }: { onAdded?(frontDesk: string): void }): ReactNode {
  const add = useChange(async () => {
    const { frontDesk } = await api.post("/sample-workspace");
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
