// Apart from the exporter, so that the code that ends runs does not bring OpenTelemetry into Next's bundles.
import { processWide } from "../../db/runtime.ts";

/** Hears of each top run that ends in this process, while spans are being exported. */
export const traceListener = processWide<{ onEnd?(rootId: string): void }>("traceListener", () => ({}));
