import { isSwitchboardError, SwitchboardError } from "../core/errors.ts";
import type { CompiledSchema } from "../schemas/validate.ts";

export interface ToolContext {
  runId: string;
  toolCallId: string;
  /** The key of the agent that made the call, if one did. */
  agent: string | null;
  /** Who the run is for. None in a plain script. */
  user?: { id: string; name: string; email: string; groups: string[] };
  metadata: Record<string, unknown>;
  /** Aborts on Stop and on the tool's timeout. */
  signal: AbortSignal;
}

/** A tool as the loop runs it. What it throws goes back to the model as an error result. */
export interface RunnableTool<Arguments = unknown> {
  name: string;
  description: string;
  parameters: CompiledSchema<Arguments>;
  /** A person must approve each call. */
  needsApproval?: boolean;
  /** Running it twice does no more than running it once, so a call cut off in flight may be repeated. */
  idempotent?: boolean;
  timeoutMs?: number;
  /**
   * It keeps its own progress, in child runs. It has no timeout. After Stop the loop waits for it, so that its
   * children can end. It is called again after a restart or after throwing a `suspension`.
   */
  resumable?: boolean;
  /** A step that calls only such tools ends the run, and leaves the calls to whoever started it. */
  runByCaller?: boolean;
  execute(args: Arguments, context: ToolContext): unknown;
}

/** Thrown by a resumable tool that cannot go on for now, as while a child waits for an approval. */
export function suspension(): SwitchboardError {
  return new SwitchboardError("suspended", "The call is waiting.");
}

export function isSuspension(error: unknown): boolean {
  return isSwitchboardError(error) && error.code === "suspended";
}
