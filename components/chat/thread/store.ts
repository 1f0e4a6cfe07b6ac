import type { Run } from "@/lib/core/run.ts";
import { type Branch, EMPTY_BRANCH, unfinishedRuns, withEarlier, withLatest, withRun } from "./branch.ts";
import { loadLatest, loadPage } from "./load-messages.ts";
import { createFollower, type RunFollower } from "./run-follower.ts";
import { isGone, type ThreadState } from "./state.ts";

export interface ThreadStore {
  get(): ThreadState;
  set(changes: Partial<ThreadState>): void;
  subscribe(listener: () => void): () => void;
  /** Shows a change made here. A reload that is under way predates it, and is dropped. */
  show(branch: Branch): void;
  showRun(run: Run): void;
  /** Takes over the stream of a run that was started here. */
  adopt(follower: RunFollower): void;
  /** Browsers allow few connections to a host, so streams are held only for a thread that somebody can see. */
  setWatched(watched: boolean): void;
  syncConnections(): void;
  reload(backTo?: string): Promise<void>;
  loadEarlier(): Promise<void>;
}

/** Holds the messages of one conversation, and keeps its unfinished answers up to date. */
export function createThreadStore(conversationId: string | undefined): ThreadStore {
  let state: ThreadState = {
    conversationId,
    branch: EMPTY_BRANCH,
    loaded: !conversationId,
    earlier: "idle",
    sending: false,
    stopping: false,
    reconnecting: false,
    turns: 0,
  };
  let watched = false;
  let version = 0;
  const listeners = new Set<() => void>();
  const followers = new Map<string, RunFollower>();

  function set(changes: Partial<ThreadState>): void {
    state = { ...state, ...changes };
    for (const listener of listeners) listener();
  }

  function syncConnections(): void {
    const runs = unfinishedRuns(state.branch).filter(({ id }) => id);
    for (const run of runs) {
      if (followers.has(run.id)) continue;
      const listener = { onRun: showRun, onConnection: syncConnections, onFailure: () => reload() };
      followers.set(run.id, createFollower(run, listener));
    }
    for (const [id, follower] of followers) {
      if (!runs.some((run) => run.id === id)) followers.delete(id);
      if (watched && followers.has(id)) follower.resume();
      else follower.disconnect();
    }
    set({ reconnecting: [...followers.values()].some((follower) => follower.isReconnecting()) });
  }

  function showRun(run: Run): void {
    set({ branch: withRun(state.branch, run) });
    syncConnections();
  }

  function show(branch: Branch): void {
    version++;
    // A stream is ahead of what is stored.
    set({ branch: [...followers.values()].reduce((shown, follower) => withRun(shown, follower.run()), branch) });
    syncConnections();
  }

  async function reload(backTo?: string): Promise<void> {
    if (!state.conversationId || state.sending) return;
    const started = ++version;
    try {
      const page = await loadLatest(state.conversationId, backTo);
      if (version !== started) return;
      show(withLatest(state.branch, page));
      set({ loaded: true, loadError: undefined });
    } catch (error) {
      if (version !== started) return;
      if (isGone(error)) show(EMPTY_BRANCH);
      set({ loadError: error as Error });
    }
  }

  async function loadEarlier(): Promise<void> {
    const { cursor } = state.branch;
    if (!cursor || !state.conversationId || state.earlier === "loading") return;
    set({ earlier: "loading" });
    await loadPage(state.conversationId, cursor).then(
      (page) =>
        set({
          earlier: "idle",
          branch: state.branch.cursor === cursor ? withEarlier(state.branch, page) : state.branch,
        }),
      () => set({ earlier: "failed" }),
    );
  }

  return {
    set,
    show,
    showRun,
    syncConnections,
    reload,
    loadEarlier,
    get: () => state,
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    adopt: (follower) => followers.set(follower.run().id, follower),
    setWatched(value) {
      watched = value;
      syncConnections();
    },
  };
}
