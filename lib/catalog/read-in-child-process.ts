import { SwitchboardError } from "../core/errors.ts";
import { processWide } from "../db/runtime.ts";
import { processPool } from "../processes/pool.ts";
import type { DocumentJob } from "./transfer/document-process.ts";

const MAX_MS = 120_000;

/** Reads an API description or a file of agents, which can take many seconds. Gives the result as JSON. */
export function readInChildProcess(job: DocumentJob): Promise<Uint8Array<ArrayBuffer>> {
  const start = (): ((job: DocumentJob) => Promise<Uint8Array<ArrayBuffer>>) =>
    processPool({
      entry: "catalog/transfer/document-process.js",
      size: 1,
      ms: MAX_MS,
      bytes: 1536 * 1024 * 1024,
      failure: (_, cause) =>
        typeof cause === "string"
          ? new SwitchboardError(
              "too_large",
              `The file needs too much ${cause} to be read. Split it into smaller ones.`,
            )
          : new SwitchboardError("internal", "The file could not be read. Try again.", { cause }),
    });
  return processWide("documentReaders", start)(job);
}
