import { type ReactNode, useState } from "react";
import type { RunStatus } from "@/lib/core/run.ts";
import type { Thread } from "./thread/thread.ts";
import { useThreadState } from "./thread/use-thread.ts";

const WORDS: Record<RunStatus, string> = {
  queued: "Waiting for an answer.",
  running: "Answering.",
  waiting_approval: "The agent needs your approval.",
  completed: "The answer is complete.",
  failed: "The answer failed.",
  cancelled: "The answer was stopped.",
};

/** Tells screen readers when the last answer's status changes. Its text would reach them a token at a time. */
export function Announcer({ thread }: { thread: Thread }): ReactNode {
  const status = useThreadState(thread, (state) => state.branch.messages.at(-1)?.run?.status);
  const [wasLive, setWasLive] = useState(false);
  if (!wasLive && (status === "running" || status === "waiting_approval")) setWasLive(true);
  return (
    <p role="status" className="sr-only">
      {wasLive && status && WORDS[status]}
    </p>
  );
}
