import type { Feature } from "../runs/feature.ts";
import { withSummary } from "./with-summary.ts";

/** Replaces the older turns of a long conversation with a summary. */
export const summaries: Feature = { prepareTask: withSummary };
