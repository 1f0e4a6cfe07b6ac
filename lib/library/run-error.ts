import type { Result } from "../agents/result.ts";
import { SwitchboardError } from "../core/errors.ts";

/** A run that failed or was stopped. `result` holds what it had produced and spent by then. */
export class RunFailedError extends SwitchboardError {
  readonly result: Result;

  constructor(result: Result) {
    super(result.error?.code ?? result.status, result.error?.message ?? "The run was stopped.");
    this.name = "RunFailedError";
    this.result = result;
  }
}

/** In a template string, the result reads as its text. */
export function completed<Structured>(result: Result): Result<Structured> {
  if (result.status !== "completed") throw new RunFailedError(result);
  return Object.defineProperty(result, "toString", {
    value: () => result.text,
    configurable: true,
  }) as Result<Structured>;
}
