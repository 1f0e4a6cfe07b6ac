import Link from "next/link";
import type { ReactNode } from "react";
import { LowBudget } from "../budgets/budget-left.tsx";
import { useOverview } from "../data/overview.tsx";
import { Button, buttonClass, Spinner } from "../ui/button.tsx";
import { Notice } from "../ui/notice.tsx";
import { isBusy } from "./thread/state.ts";
import type { Thread } from "./thread/thread.ts";
import { useThreadState } from "./thread/use-thread.ts";

/** What the user should know before sending. */
export function ComposerNotices({ thread, agentKey }: { thread: Thread; agentKey?: string }): ReactNode {
  const { user, agents, demo, adminsReadMessages } = useOverview();
  const sendError = useThreadState(thread, (state) => state.sendError);
  const reconnecting = useThreadState(thread, (state) => state.reconnecting);
  const stale = useThreadState(thread, (state) => Boolean(state.loadError) && state.branch.messages.length > 0);
  const busy = useThreadState(thread, isBusy);
  const isAdmin = user.role === "admin";
  const connect = (
    <Link href="/connect" className={buttonClass({ size: "sm" })}>
      Connect a model
    </Link>
  );
  const reload = (
    <Button size="sm" onClick={() => thread.reload()}>
      Try again
    </Button>
  );
  return (
    <div className="relative grid">
      <div role="status" className="absolute bottom-full left-0 mb-3">
        {reconnecting && (
          <p className="flex items-center gap-1.5 rounded-full border bg-raised px-2.5 py-1 text-muted text-xs">
            <Spinner className="size-3!" /> Reconnecting…
          </p>
        )}
      </div>
      {adminsReadMessages && (
        <Link href="/account" className="order-last mb-1.5 justify-self-center text-muted text-xs hover:underline">
          Admins of this workspace can read your messages.
        </Link>
      )}
      {demo && (
        <Notice tone="warning" className="mb-2" action={isAdmin && connect}>
          No model is connected, so a scripted demo answers. It is not AI.{!isAdmin && " An admin can connect one."}
        </Notice>
      )}
      {agents.length === 0 && <Notice className="mb-2">No agent is open to you. Ask an admin for access.</Notice>}
      {stale && !reconnecting && !sendError && (
        <Notice className="mb-2" action={reload}>
          This conversation could not be updated, and may be out of date.
        </Notice>
      )}
      <LowBudget agentKey={agentKey} busy={busy} quiet={Boolean(sendError)} />
      {sendError && (
        <Notice tone="danger" className="mb-2">
          Not sent. {sendError.message}
        </Notice>
      )}
    </div>
  );
}
