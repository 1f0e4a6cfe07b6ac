import type { CompiledSchema } from "../schemas/validate.ts";

export interface ToolContext {
  runId: string;
  toolCallId: string;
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
  execute(args: Arguments, context: ToolContext): unknown;
}
