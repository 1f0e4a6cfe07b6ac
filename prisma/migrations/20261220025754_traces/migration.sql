-- CreateEnum
CREATE TYPE "Thumb" AS ENUM ('up', 'down');

-- CreateTable
CREATE TABLE "FailedAttempt" (
    "id" BIGSERIAL NOT NULL,
    "runId" TEXT NOT NULL,
    "providerKey" TEXT NOT NULL,
    "modelKey" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "message" TEXT NOT NULL,
    "startedAt" TIMESTAMPTZ(3) NOT NULL,
    "finishedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "FailedAttempt_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Rating" (
    "runId" TEXT NOT NULL,
    "value" "Thumb" NOT NULL,
    "comment" TEXT,

    CONSTRAINT "Rating_pkey" PRIMARY KEY ("runId")
);

-- CreateTable
CREATE TABLE "Trace" (
    "id" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "purpose" TEXT NOT NULL,
    "agentKey" TEXT,
    "modelKey" TEXT NOT NULL,
    "status" "RunStatus",
    "subjects" TEXT[],
    "tokens" BIGINT NOT NULL DEFAULT 0,
    "costNano" BIGINT NOT NULL DEFAULT 0,
    "unpricedCalls" INTEGER NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "activeAt" TIMESTAMPTZ(3) NOT NULL,
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Trace_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "FailedAttempt_runId_idx" ON "FailedAttempt"("runId");

-- CreateIndex
CREATE INDEX "Rating_value_idx" ON "Rating"("value");

-- CreateIndex
CREATE INDEX "Trace_createdAt_id_idx" ON "Trace"("createdAt", "id");

-- CreateIndex
CREATE INDEX "Trace_costNano_id_idx" ON "Trace"("costNano", "id");

-- CreateIndex
CREATE INDEX "Trace_userId_createdAt_id_idx" ON "Trace"("userId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Trace_status_createdAt_id_idx" ON "Trace"("status", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Trace_activeAt_idx" ON "Trace"("activeAt");

-- CreateIndex
CREATE INDEX "Trace_subjects_idx" ON "Trace" USING GIN ("subjects");

-- AddForeignKey
ALTER TABLE "FailedAttempt" ADD CONSTRAINT "FailedAttempt_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Rating" ADD CONSTRAINT "Rating_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE FUNCTION trace_subjects(agent text, model text, provider text, purpose text, groups text[]) RETURNS text[]
LANGUAGE sql IMMUTABLE AS $$
  SELECT array_remove(ARRAY['agent:' || agent, 'model:' || model, 'provider:' || provider, 'purpose:' || purpose], NULL)
    || ARRAY(SELECT 'group:' || g FROM unnest(CASE WHEN cardinality(groups) = 0 THEN '{""}' ELSE groups END) g)
$$;

CREATE FUNCTION merge_subjects(known text[], more text[]) RETURNS text[] LANGUAGE sql IMMUTABLE AS $$
  SELECT CASE WHEN known @> more THEN known ELSE ARRAY(SELECT DISTINCT unnest(known || more)) END
$$;

-- An agent or a model that is still being chosen is not yet a subject.
CREATE FUNCTION trace_run(r "Run") RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  spec jsonb := r.spec;
  involved text[] := trace_subjects(
    CASE WHEN spec -> 'unsure' IS NULL THEN coalesce(r."agentKey", '') END,
    CASE WHEN spec -> 'unsure' IS NULL AND (spec -> 'modelChoices' IS NULL OR spec -> 'modelReason' IS NOT NULL)
      THEN spec ->> 'model' END,
    NULL, r.purpose, ARRAY(SELECT jsonb_array_elements_text(spec #> '{user,groups}')));
BEGIN
  IF r."parentId" IS NOT NULL THEN
    UPDATE "Trace" SET subjects = merge_subjects(subjects, involved) WHERE id = r."rootId" AND NOT subjects @> involved;
    RETURN;
  END IF;
  INSERT INTO "Trace" AS t (id, "userId", purpose, "agentKey", "modelKey", status, subjects, "createdAt", "activeAt", "finishedAt")
  VALUES (r.id, r."userId", r.purpose, r."agentKey", coalesce(spec ->> 'model', ''), r.status, involved, r."createdAt",
    greatest(r."createdAt", r."finishedAt"), r."finishedAt")
  ON CONFLICT (id) DO UPDATE SET "agentKey" = excluded."agentKey", "modelKey" = excluded."modelKey",
    status = excluded.status, subjects = merge_subjects(t.subjects, involved),
    "activeAt" = greatest(t."activeAt", excluded."activeAt"), "finishedAt" = excluded."finishedAt";
END $$;

CREATE FUNCTION trace_changed_run() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM trace_run(NEW);
  RETURN NULL;
END $$;

-- Every writer of a tree has locked its top run first, so these triggers add no wait and no deadlock.
CREATE TRIGGER trace_runs AFTER INSERT OR UPDATE OF status, "agentKey", spec, "finishedAt" ON "Run"
  FOR EACH ROW EXECUTE FUNCTION trace_changed_run();

CREATE FUNCTION trace_entry(e "LedgerEntry") RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  UPDATE "Trace" SET tokens = tokens + e."inputTokens" + e."outputTokens",
    "costNano" = "costNano" + coalesce(e."costNano", 0), "unpricedCalls" = "unpricedCalls" + (e."costNano" IS NULL)::int,
    subjects = merge_subjects(subjects,
      trace_subjects(coalesce(e."agentKey", ''), e."modelKey", e."providerKey", e.purpose, e.groups)),
    "createdAt" = least("createdAt", e.at), "activeAt" = greatest("activeAt", e.at)
  WHERE id = e."rootRunId";
END $$;

CREATE FUNCTION trace_booked_entries() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM trace_entry(e) FROM booked e WHERE EXISTS (SELECT FROM "Trace" WHERE id = e."rootRunId" OFFSET 0);
  RETURN NULL;
END $$;

-- Named to fire before count_entries, whose rows all bookings wait for.
CREATE TRIGGER add_to_traces AFTER INSERT ON "LedgerEntry" REFERENCING NEW TABLE AS booked
  FOR EACH STATEMENT EXECUTE FUNCTION trace_booked_entries();

CREATE FUNCTION trace_failed_attempt() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE "Trace" SET subjects = merge_subjects(subjects, trace_subjects(NULL, NEW."modelKey", NEW."providerKey", NULL, NULL))
  WHERE id = (SELECT "rootId" FROM "Run" WHERE id = NEW."runId");
  RETURN NULL;
END $$;

CREATE TRIGGER trace_attempts AFTER INSERT ON "FailedAttempt" FOR EACH ROW EXECUTE FUNCTION trace_failed_attempt();

SELECT count(trace_run(r)) FROM "Run" r WHERE "parentId" IS NULL;
SELECT count(trace_run(r)) FROM "Run" r WHERE "parentId" IS NOT NULL;
INSERT INTO "Trace" (id, "userId", purpose, "agentKey", "modelKey", subjects, "createdAt", "activeAt")
SELECT DISTINCT ON ("rootRunId") "rootRunId", "userId", purpose, "agentKey", "modelKey", '{}', at, at
FROM "LedgerEntry" WHERE "rootRunId" IS NOT NULL ORDER BY "rootRunId", "runId" <> "rootRunId", id
ON CONFLICT DO NOTHING;
SELECT count(trace_entry(e)) FROM "LedgerEntry" e WHERE "rootRunId" IS NOT NULL;
