import { toActor } from "../access/actor.ts";
import { MAX_TEXTS_PER_CALL } from "../agents/embed.ts";
import { SwitchboardError } from "../core/errors.ts";
import { embedFor } from "../costs/embeddings.ts";
import { db } from "../db/runtime.ts";
import type { Embedder } from "./bases.ts";
import type { Waiting } from "./index-words.ts";
import { unitVector } from "./vector-sql.ts";

/** Embeds those passages of one payer's documents that lack this model's vector, storing each call's as it goes. */
export async function embedPassages(
  documents: Waiting[],
  { modelKey, stamp }: Embedder,
  signal: AbortSignal,
): Promise<void> {
  const payer = await db().user.findUnique({ where: { id: documents[0]?.payerId ?? "" } });
  if (!payer) throw new SwitchboardError("conflict", "The account that it would be booked to is gone. Try it again.");
  while (!signal.aborted) {
    const passages = await db().passage.findMany({
      where: {
        documentId: { in: documents.map(({ id }) => id) },
        OR: [{ embeddedWith: null }, { embeddedWith: { not: stamp } }],
      },
      select: { id: true, text: true },
      take: MAX_TEXTS_PER_CALL,
    });
    if (passages.length === 0) return;
    const { vectors } = await embedFor(
      toActor(payer),
      modelKey,
      passages.map(({ text }) => text),
      signal,
    );
    if (vectors.length !== passages.length || vectors.some((vector) => !vector?.length))
      throw new SwitchboardError("provider_error", `The model "${modelKey}" did not give a vector for each passage.`);
    await db().$executeRaw`
      UPDATE "Passage" p SET embedding = given.vector::real[], "embeddedWith" = ${stamp}
      FROM unnest(${passages.map(({ id }) => String(id))}::bigint[], ${vectors.map(unitVector)}::text[]) AS given (id, vector)
      WHERE p.id = given.id`;
  }
}
