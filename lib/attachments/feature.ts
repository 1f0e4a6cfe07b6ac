import type { Feature } from "../runs/feature.ts";
import { fitFiles } from "./fit-files.ts";
import { sweepUnsentFiles } from "./sweep.ts";

/** Shows a model the files of a conversation, whole or in excerpts, and removes those that were never sent. */
export const attachments: Feature = { prepareTask: fitFiles, start: async () => sweepUnsentFiles() };
