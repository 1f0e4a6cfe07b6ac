import { useEffect, useRef, useState } from "react";
import { hasEnded, type Run } from "@/lib/core/run.ts";
import type { FileReference } from "@/lib/files/shapes.ts";
import type { RunRequest } from "@/lib/runs/plan/shapes.ts";
import { api } from "../../../api/client.ts";
import { blankRun } from "../../../chat/thread/live-runs.ts";
import { createFollower, type RunFollower } from "../../../chat/thread/run-follower.ts";
import { randomKey } from "../../../ui/random-key.ts";
import { toast } from "../../../ui/toast.tsx";

export interface TrialTurn {
  input: string;
  files: FileReference[];
  run: Run;
}

export interface Trial {
  turns: TrialTurn[];
  busy: boolean;
  error: Error | undefined;
  /** Resolves to whether the server has the turn. */
  send(input: string, files: FileReference[], request: RunRequest): Promise<boolean>;
  stop(): void;
  reset(): void;
}

interface Attempt {
  follower: RunFollower;
  /** Stop can come before the run has an id to stop it by. */
  stopWanted?: boolean;
  abandoned?: boolean;
}

function cancel(attempt: Attempt | undefined): void {
  if (!attempt) return;
  const { id, status } = attempt.follower.run();
  attempt.stopWanted = !id;
  if (!id || hasEnded(status)) return;
  api
    .post("/runs/{id}/cancel", { params: { id } })
    .catch((error: Error) => toast(`The answer was not stopped. ${error.message}`));
}

/** Nobody can come back to a trial, so one that is left must not go on costing money. */
function abandon(attempt: Attempt | undefined): void {
  if (!attempt) return;
  attempt.abandoned = true;
  cancel(attempt);
  if (!attempt.stopWanted) attempt.follower.disconnect();
}

/** A conversation with a draft, which lasts as long as the page. */
export function useTrial(): Trial {
  const [turns, setTurns] = useState<TrialTurn[]>([]);
  const [error, setError] = useState<Error>();
  const latest = useRef<Attempt>(undefined);
  const last = turns.at(-1)?.run;
  useEffect(() => () => abandon(latest.current), []);

  const send: Trial["send"] = (input, files, request) =>
    new Promise((resolve) => {
      const show = (run: Run): void => setTurns([...turns, { input, files, run }]);
      const listener = {
        onConnection(): void {
          if (attempt.abandoned) return;
          setError(follower.isReconnecting() ? new Error("The connection was lost. Reconnecting…") : undefined);
        },
        onRun(run: Run): void {
          if (attempt.stopWanted) cancel(attempt);
          if (!attempt.abandoned) show(run);
          resolve(true);
        },
        onFailure(failure: Error): void {
          resolve(false);
          if (attempt.abandoned) return;
          setTurns(turns);
          setError(failure);
        },
      };
      const body = { ...request, input, attachments: files.map(({ id }) => id), conversationId: last?.conversationId };
      const follower = createFollower(blankRun({}), listener, { body, idempotencyKey: randomKey() });
      const attempt: Attempt = { follower };
      latest.current = attempt;
      setError(undefined);
      show(follower.run());
      follower.resume();
    });

  return {
    turns,
    error,
    send,
    busy: last !== undefined && !hasEnded(last.status),
    stop: () => cancel(latest.current),
    reset() {
      abandon(latest.current);
      setTurns([]);
      setError(undefined);
    },
  };
}
