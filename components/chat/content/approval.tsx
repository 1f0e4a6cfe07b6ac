import { useMutation } from "@tanstack/react-query";
import { ShieldQuestion } from "lucide-react";
import { createContext, type ReactNode } from "react";
import type { ToolCall } from "@/lib/core/messages.ts";
import { hasEnded, type Run } from "@/lib/core/run.ts";
import { api } from "../../api.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { flattenTree } from "../thread/run-tree.ts";
import { ToolArguments } from "./tool-value.tsx";

/** True inside a fold whose approvals are shown outside it. */
export const ApprovalsShownAbove = createContext(false);

interface ApprovalProps {
  runId: string;
  call: ToolCall;
  /** Who asks, when that is not the agent that the user talks to. */
  agentName?: string | null;
}

/** Stays until the run's stream reports what became of the call. */
export function Approval({ runId, call, agentName }: ApprovalProps): ReactNode {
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
          Allow {agentName ? <bdi className="font-semibold">{agentName}</bdi> : "the agent"} to use{" "}
          <span className="font-semibold">{call.name}</span>?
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

/** Every call that waits in this run or below it. */
export function TreeApprovals({ run, named }: { run: Run; named: boolean }): ReactNode {
  return flattenTree(run)
    .filter(({ status }) => !hasEnded(status))
    .flatMap(({ id, agentName, steps }) =>
      steps
        .flatMap((step) => step.toolCalls.filter((call) => call.awaitingApproval))
        .map((call) => (
          <Approval key={`${id}:${call.id}`} runId={id} call={call} agentName={named ? agentName : null} />
        )),
    );
}
