import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { Clock } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import type { Run } from "@/lib/core/run.ts";
import { api } from "../api/client.ts";
import { conversationsKey } from "../data/conversation-queries.ts";
import { Button } from "../ui/button.tsx";
import { DateTime } from "../ui/date-time.tsx";
import { toast } from "../ui/toast.tsx";
import { useThreadActions } from "./thread/use-thread.ts";

function msUntilDue({ queue }: Run): number {
  return queue ? Date.parse(queue.runAt) - Date.now() : 0;
}

function Status({ run }: { run: Run }): ReactNode {
  if (!run.queue || msUntilDue(run) <= 0) return "Waiting in the queue. You can leave this chat.";
  const { attempt, tries, runAt } = run.queue;
  return (
    <>
      {attempt > 1 ? `Try ${attempt} of ${tries} is due` : "Scheduled for"} <DateTime at={runAt} />
    </>
  );
}

/** Stands for an answer that no worker has taken yet. That may take days, so it polls and holds no stream open. */
export function QueuedNotice({ run: shown }: { run: Run }): ReactNode {
  const { reload } = useThreadActions();
  const queries = useQueryClient();
  const { data: run = shown, dataUpdatedAt } = useQuery({
    queryKey: ["queued-run", shown.id],
    queryFn: () => api.get("/runs/{id}", { params: { id: shown.id } }),
    refetchInterval: ({ state }) => Math.min(Math.max(msUntilDue(state.data ?? shown), 1000), 15_000),
    gcTime: 0,
  });
  const cancel = useMutation({
    mutationFn: () => api.post("/runs/{id}/cancel", { params: { id: shown.id } }),
    onSuccess: () => reload(),
    onError: (error) => toast(`The answer was not cancelled. ${error.message}`),
  });

  // A reload that was dropped is made again after each poll.
  useEffect(() => {
    if (run.status === "queued") return;
    void reload();
    void queries.invalidateQueries({ queryKey: conversationsKey });
  }, [run.status, dataUpdatedAt]);

  return (
    <div className="flex flex-wrap items-center gap-2.5 text-muted">
      <Clock aria-hidden className="size-4 shrink-0" />
      <p>
        <Status run={run} />
      </p>
      <Button size="sm" busy={cancel.isPending} onClick={() => cancel.mutate()}>
        Cancel
      </Button>
    </div>
  );
}
