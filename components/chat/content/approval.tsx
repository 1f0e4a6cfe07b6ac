import { useMutation } from "@tanstack/react-query";
import { ShieldQuestion } from "lucide-react";
import type { ReactNode } from "react";
import type { ToolCall } from "@/lib/core/messages.ts";
import { api } from "../../api.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { ToolArguments } from "./tool-value.tsx";

/** Stays until the run's stream reports what became of the call. */
export function Approval({ runId, call }: { runId: string; call: ToolCall }): ReactNode {
  const { mutate, variables, error, isPending, isSuccess } = useMutation({
    mutationFn: (approved: boolean) =>
      api.post(`/runs/${runId}/approvals/${encodeURIComponent(call.id)}`, { approved }),
  });
  const decided = isPending || isSuccess;
  return (
    <section aria-label={`Approval for ${call.name}`} className="flex flex-col gap-3 rounded-2xl border p-4">
      <p className="wrap-anywhere flex items-center gap-2">
        <ShieldQuestion aria-hidden className="size-4 shrink-0 text-warning" />
        <span>
          Allow the agent to use <span className="font-semibold">{call.name}</span>?
        </span>
      </p>
      <ToolArguments call={call} />
      {error && <Notice tone="danger">{error.message}</Notice>}
      <div className="flex gap-2">
        <Button variant="primary" disabled={decided} busy={decided && variables} onClick={() => mutate(true)}>
          Approve
        </Button>
        <Button disabled={decided} busy={decided && !variables} onClick={() => mutate(false)}>
          Deny
        </Button>
      </div>
    </section>
  );
}
