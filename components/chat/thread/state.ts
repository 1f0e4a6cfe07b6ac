import { ApiError } from "../../api/request.ts";
import { type Branch, unfinishedRuns } from "./branch.ts";

export interface ThreadState {
  /** Missing in a new chat, until the server has its first message. */
  conversationId: string | undefined;
  branch: Branch;
  loaded: boolean;
  loadError?: Error;
  earlier: "idle" | "loading" | "failed";
  /** A turn is shown that the server has not confirmed yet. */
  sending: boolean;
  sendError?: Error;
  stopping: boolean;
  reconnecting: boolean;
  /** Counts the turns sent from here. */
  turns: number;
}

/** An answer is under way, and nobody has asked to stop it. */
export function isBusy({ branch, stopping }: ThreadState): boolean {
  return !stopping && unfinishedRuns(branch).length > 0;
}

export function isGone(error: unknown): boolean {
  return error instanceof ApiError && error.status === 404;
}
