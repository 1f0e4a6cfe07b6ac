import type { Actor } from "../access/actor.ts";
import { notFound, SwitchboardError } from "../core/errors.ts";
import { db } from "../db/runtime.ts";
import type { Rating } from "./shapes.ts";

async function requireOwnAnswer(user: Actor, id: string): Promise<void> {
  const run = await db().run.findFirst({ where: { id, userId: user.id }, select: { messageId: true } });
  if (!run) throw notFound("That run");
  if (!run.messageId) throw new SwitchboardError("invalid", "Only a run that writes an answer can be rated.");
}

/** Replaces any earlier rating, and its comment. */
export async function rateAnswer(user: Actor, runId: string, { value, comment }: Rating): Promise<Rating> {
  await requireOwnAnswer(user, runId);
  const rating = { value, comment: comment || null };
  await db().rating.upsert({ where: { runId }, create: { runId, ...rating }, update: rating });
  return rating;
}

export async function removeRating(user: Actor, runId: string): Promise<void> {
  await requireOwnAnswer(user, runId);
  await db().rating.deleteMany({ where: { runId } });
}

export async function ratingsOf(runIds: string[]): Promise<Map<string, Rating>> {
  const rows = await db().rating.findMany({ where: { runId: { in: runIds } } });
  return new Map(rows.map(({ runId, ...rating }) => [runId, rating]));
}
