import type { Feature } from "../runs/feature.ts";
import { removeClientContentOf, removeUnusedClientContent } from "./client-content.ts";
import { withCaller } from "./with-caller.ts";

/** Answers clients of OpenAI's protocol, which bring their own history and tools. */
export const openaiApi: Feature = {
  prepareTask: withCaller,
  onConversationsRemoved: removeClientContentOf,
  hourly: removeUnusedClientContent,
};
