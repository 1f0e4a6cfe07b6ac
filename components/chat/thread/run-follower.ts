import { replaceEqualDeep } from "@tanstack/react-query";
import { pause } from "@/lib/core/abort.ts";
import type { RunEvent } from "@/lib/core/events.ts";
import { hasEnded, type Run } from "@/lib/core/run.ts";
import type { RunRequest } from "@/lib/runs/plan/shapes.ts";
import { openResponse } from "../../api/client.ts";
import { ApiError, isWorthRetrying } from "../../api/request.ts";
import { applyEvent, type LiveRuns } from "./live-runs.ts";
import { readEvents } from "./read-events.ts";
import { flattenTree, growTree } from "./run-tree.ts";

const FIRST_WAIT_MS = 250;
const LONGEST_WAIT_MS = 4000;
const NO_ANSWER = { code: "offline", message: "The server did not answer. Check your connection, and try again." };

export interface NewRun {
  body: RunRequest;
  idempotencyKey: string;
}

export interface FollowerListener {
  onRun(run: Run): void;
  onConnection(): void;
  /** The server turned the request down, or a new run's request did not get through. Nothing follows it. */
  onFailure(error: ApiError): void;
}

export interface RunFollower {
  run(): Run;
  isReconnecting(): boolean;
  /** Connects, if it is not connected, and carries on after the last event it saw. */
  resume(): void;
  disconnect(): void;
}

function isRefusal(error: unknown): boolean {
  return error instanceof ApiError && !isWorthRetrying(error) && error.status !== 429;
}

/** Keeps a live view of a run and its descendants across lost connections. With `start`, it first creates the run that `seed` stands for. */
export function createFollower(seed: Run, listener: FollowerListener, start?: NewRun): RunFollower {
  let run = seed;
  let runs: LiveRuns = Object.fromEntries(flattenTree(seed).flatMap((known) => (known.id ? [[known.id, known]] : [])));
  let lastEventId: string | undefined;
  let exists = !start;
  let failures = 0;
  let session: AbortController | undefined;

  function open(signal: AbortSignal): Promise<Response> {
    const headers = { accept: "text/event-stream", ...(lastEventId && { "last-event-id": lastEventId }) };
    if (run.id || !start) return openResponse("GET", "/runs/{id}/events", { params: { id: run.id }, headers, signal });
    // Until the run's id is known, repeating the request with its key is the way back to it.
    const { body, idempotencyKey } = start;
    const options = { signal, headers: { ...headers, "idempotency-key": idempotencyKey } };
    return body.draft
      ? openResponse("POST", "/playground-runs", { ...options, body: { ...body, draft: body.draft } })
      : openResponse("POST", "/runs", { ...options, body });
  }

  function setFailures(count: number): void {
    const changed = failures > 0 !== count > 0;
    failures = count;
    if (changed) listener.onConnection();
  }

  function onEvents(events: RunEvent[], lastId: string | undefined): void {
    exists = true;
    setFailures(0);
    const [first] = events;
    if (!first) return;
    const id = run.id || first.runId;
    lastEventId = lastId;
    runs = events.reduce(applyEvent, { [id]: run, ...runs });
    // Children that these events left alone keep their identity, and so do not render again.
    run = replaceEqualDeep(run, growTree(runs[id] ?? run, Object.values(runs)));
    listener.onRun(run);
  }

  async function follow(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const error = await readEvents({ open, onEvents }, signal).catch((cause: unknown) => cause);
      if (signal.aborted || hasEnded(run.status)) return;
      if (!exists || isRefusal(error)) {
        return listener.onFailure(error instanceof ApiError ? error : new ApiError(0, NO_ANSWER));
      }
      setFailures(failures + 1);
      // Spread out, so that a restarted server does not get every tab back at the same moment.
      await pause(Math.min(FIRST_WAIT_MS * 2 ** (failures - 1), LONGEST_WAIT_MS) * (0.5 + Math.random() / 2), signal);
    }
  }

  return {
    run: () => run,
    isReconnecting: () => failures > 0,
    resume() {
      if (session) return;
      session = new AbortController();
      void follow(session.signal);
    },
    disconnect() {
      session?.abort();
      session = undefined;
    },
  };
}
