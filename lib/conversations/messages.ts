import type { Actor } from "../auth/actor.ts";
import { notFound } from "../core/errors.ts";
import type { Page } from "../core/page.ts";
import type { Run } from "../core/run.ts";
import { descendantsOf, viewRunTrees } from "../runs/view.ts";
import { ratingsOf } from "../traces/ratings.ts";
import { requireConversation } from "./conversations.ts";
import type { MessageView } from "./shapes.ts";
import { childrenOfParents, pathTo } from "./tree.ts";

/** The end of the branch being shown, oldest first. `nextCursor` leads to the messages before these. */
export async function listMessages(
  user: Actor,
  conversationId: string,
  { cursor, limit }: { cursor?: string; limit: number },
): Promise<Page<MessageView>> {
  const { leafId } = await requireConversation(user, conversationId);
  const lastId = cursor ?? leafId;
  const path = lastId ? await pathTo(conversationId, lastId, limit) : [];
  if (cursor && path.length === 0) throw notFound("That message");
  const runIds = path.flatMap(({ runId }) => runId ?? []);
  const [runs, ratings, children] = await Promise.all([
    viewRunTrees(runIds),
    ratingsOf(runIds),
    childrenOfParents(conversationId, path),
  ]);
  const below = (run: Run | undefined): Run[] | undefined =>
    run?.children.length ? descendantsOf(run, runs) : undefined;
  return {
    data: path.map(({ runId, createdAt, ...message }) => ({
      ...message,
      run: (runId && runs.get(runId)) || null,
      descendants: below(runs.get(runId ?? "")),
      rating: ratings.get(runId ?? ""),
      siblings: children.get(message.parentId) ?? [message.id],
      createdAt: createdAt.toISOString(),
    })),
    nextCursor: path[0]?.parentId ?? null,
  };
}
