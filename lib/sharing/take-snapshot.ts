import { type MessageRow, pathTo } from "../conversations/tree.ts";
import { SwitchboardError } from "../core/errors.ts";
import { filesIn, textOf } from "../core/messages.ts";
import type { Run } from "../core/run.ts";
import type { Conversation } from "../db/generated/client.ts";
import { viewRunTrees } from "../runs/store/view.ts";
import type { SharedMessage, Snapshot } from "./shapes.ts";

const MAX_MESSAGES = 2000;

/** Fields are copied by name. Reasoning and tool calls stay out, as they can quote instructions, memories and files. */
function share({ role, parts }: MessageRow, run: Run | undefined): SharedMessage {
  if (role === "user") return { role, text: textOf(parts), fileNames: filesIn(parts).map(({ name }) => name) };
  if (!run) return { role, text: textOf(parts) };
  const links = run.steps
    .flatMap(({ annotations, discarded }) => (discarded ? [] : annotations))
    .flatMap(({ type, url, title }) => (url && /^https?:/.test(url) ? { type, url, title } : []));
  const { text, demo, structured, status } = run;
  return { role, text, demo, structured, links, unfinished: status !== "completed" };
}

/** The branch being shown, as it is now. */
export async function takeSnapshot({ id, title, leafId }: Conversation): Promise<Snapshot> {
  const path = leafId ? await pathTo(id, leafId, MAX_MESSAGES) : [];
  if (path.length === 0) throw new SwitchboardError("conflict", "This conversation has no messages to share yet.");
  if (path[0]?.parentId)
    throw new SwitchboardError("conflict", `A link can hold ${MAX_MESSAGES} messages, and this conversation has more.`);
  const runs = await viewRunTrees(path.flatMap(({ runId }) => runId ?? []));
  return { title, messages: path.map((message) => share(message, runs.get(message.runId ?? ""))) };
}
