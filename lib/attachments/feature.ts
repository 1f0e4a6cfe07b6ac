import { db } from "../db/runtime.ts";
import { UNSENT_FILE_MS } from "../files/limits.ts";
import type { Feature } from "../runs/feature.ts";
import { fitFiles } from "./fit-files.ts";

/** Shows a model the files of a conversation, whole or in excerpts, and removes those that were never sent. */
export const attachments: Feature = {
  prepareTask: fitFiles,
  async hourly() {
    await db().file.deleteMany({
      where: { conversationId: null, createdAt: { lt: new Date(Date.now() - UNSENT_FILE_MS) } },
    });
  },
};
