import type { Actor } from "../access/actor.ts";
import { requireConversation } from "../conversations/conversations.ts";
import type { StoredPart } from "../conversations/shapes.ts";
import { childrenOfParents, pathTo } from "../conversations/tree.ts";
import { notFound } from "../core/errors.ts";
import type { Page } from "../core/page.ts";
import type { Run } from "../core/run.ts";
import { descendantsOf, viewRunTrees } from "../runs/store/view.ts";
import { ratingsOf } from "../traces/ratings.ts";
import type { Rating } from "../traces/shapes.ts";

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

export interface MessageView {
  id: string;
  parentId: string | null;
  role: "user" | "assistant";
  /** What a user wrote and attached. An answer's content is in `run`. */
  parts: StoredPart[];
  run: Run | null;
  /** The runs below `run`, if it has any. */
  descendants?: Run[];
  rating?: Rating;
  /** The messages with the same parent, oldest first, this one among them. */
  siblings: string[];
  createdAt: string;
}
