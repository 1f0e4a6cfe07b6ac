-- AlterTable
ALTER TABLE "LedgerEntry" ADD COLUMN     "cacheSavingsNano" BIGINT NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "UsageDay" ADD COLUMN     "cacheSavingsNano" BIGINT NOT NULL DEFAULT 0;

-- CreateTable
CREATE TABLE "RunRecord" (
    "id" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "utcDay" DATE NOT NULL,
    "isChild" BOOLEAN NOT NULL,
    "purpose" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "groups" TEXT[],
    "agentKey" TEXT,
    "providerKey" TEXT NOT NULL,
    "modelKey" TEXT NOT NULL,
    "status" "RunStatus" NOT NULL,
    "durationMs" BIGINT,
    "costNano" BIGINT NOT NULL,

    CONSTRAINT "RunRecord_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RunDay" (
    "dimension" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "day" DATE NOT NULL,
    "runs" INTEGER NOT NULL,
    "failedRuns" INTEGER NOT NULL,
    "timedRuns" INTEGER NOT NULL,
    "durationMs" BIGINT NOT NULL,

    CONSTRAINT "RunDay_pkey" PRIMARY KEY ("dimension","subject","day")
);

-- CreateIndex
CREATE INDEX "RunRecord_utcDay_costNano_idx" ON "RunRecord"("utcDay", "costNano");

-- CreateIndex
CREATE INDEX "RunRecord_userId_at_idx" ON "RunRecord"("userId", "at");

-- CreateIndex
CREATE INDEX "RunRecord_at_idx" ON "RunRecord"("at");

-- The rest is written by hand: Prisma's schema cannot express it.

-- The call's input at the full rate, less its input as it was billed. Rates are dollars per million tokens.
CREATE FUNCTION cache_savings(e "LedgerEntry") RETURNS bigint LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
  pricing jsonb := e.pricing::jsonb;
  rates jsonb := coalesce(jsonb_path_query_array(pricing, '$.price.tiers[*] ? (@.aboveInputTokens < $input).rates',
    jsonb_build_object('input', e."inputTokens")) -> -1, pricing -> 'price');
  input numeric := rates ->> 'input';
  read numeric := coalesce((rates ->> 'cacheRead')::numeric, input);
  write numeric := coalesce((rates ->> 'cacheWrite')::numeric, input);
  long_write numeric := coalesce((rates ->> 'longCacheWrite')::numeric, write);
  long_tokens int := coalesce((pricing #>> '{extras,longCacheWriteTokens}')::int, 0);
BEGIN
  RETURN coalesce(round(1000 * (e."cachedTokens" * (input - read) + (e."cacheWriteTokens" - long_tokens) * (input - write)
    + long_tokens * (input - long_write))), 0);
END $$;

CREATE FUNCTION set_cache_savings() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW."cacheSavingsNano" := cache_savings(NEW);
  RETURN NEW;
END $$;

CREATE TRIGGER set_cache_savings BEFORE INSERT ON "LedgerEntry" FOR EACH ROW
  WHEN (NEW."cachedTokens" > 0 OR NEW."cacheWriteTokens" > 0) EXECUTE FUNCTION set_cache_savings();

ALTER TABLE "LedgerEntry" DISABLE TRIGGER append_only;
UPDATE "LedgerEntry" e SET "cacheSavingsNano" = cache_savings(e) WHERE "cachedTokens" > 0 OR "cacheWriteTokens" > 0;
ALTER TABLE "LedgerEntry" ENABLE TRIGGER append_only;

-- All that a call or a run is counted under. A user in two groups counts in full for each.
CREATE FUNCTION usage_subjects(user_id text, groups text[], agent text, model text, provider text, purpose text)
RETURNS TABLE (dimension text, subject text) LANGUAGE sql IMMUTABLE AS $$
  VALUES ('org', ''), ('user', user_id), ('agent', coalesce(agent, '')), ('model', model), ('provider', provider),
    ('purpose', purpose)
  UNION ALL
  SELECT DISTINCT 'group', g FROM unnest(CASE WHEN cardinality(groups) > 0 THEN groups ELSE '{""}' END) g
$$;

-- Rows are written in one order, so that two bookings at once cannot deadlock.
CREATE OR REPLACE FUNCTION add_usage_days(ids bigint[]) RETURNS void LANGUAGE plpgsql AS $$
DECLARE zone text := workspace_time_zone();
BEGIN
  INSERT INTO "UsageDay" AS u (dimension, subject, day, calls, "unpricedCalls", "inputTokens", "outputTokens",
    "reasoningTokens", "cachedTokens", "cacheWriteTokens", "costNano", "cacheSavingsNano")
  SELECT s.dimension, s.subject, (e.at AT TIME ZONE zone)::date, count(*), count(*) - count(e."costNano"),
    sum(e."inputTokens"), sum(e."outputTokens"), sum(e."reasoningTokens"), sum(e."cachedTokens"),
    sum(e."cacheWriteTokens"), coalesce(sum(e."costNano"), 0), sum(e."cacheSavingsNano")
  FROM "LedgerEntry" e, usage_subjects(e."userId", e.groups, e."agentKey", e."modelKey", e."providerKey", e.purpose) s
  WHERE e.id = ANY (ids)
  GROUP BY 1, 2, 3 ORDER BY 1, 2, 3
  ON CONFLICT (dimension, subject, day) DO UPDATE SET
    calls = u.calls + excluded.calls, "unpricedCalls" = u."unpricedCalls" + excluded."unpricedCalls",
    "inputTokens" = u."inputTokens" + excluded."inputTokens", "outputTokens" = u."outputTokens" + excluded."outputTokens",
    "reasoningTokens" = u."reasoningTokens" + excluded."reasoningTokens",
    "cachedTokens" = u."cachedTokens" + excluded."cachedTokens",
    "cacheWriteTokens" = u."cacheWriteTokens" + excluded."cacheWriteTokens", "costNano" = u."costNano" + excluded."costNano",
    "cacheSavingsNano" = u."cacheSavingsNano" + excluded."cacheSavingsNano";
END $$;

-- With a `sign` of -1, takes the records out again.
CREATE FUNCTION add_run_days(ids text[], sign int) RETURNS void LANGUAGE plpgsql AS $$
DECLARE zone text := workspace_time_zone();
BEGIN
  INSERT INTO "RunDay" AS d (dimension, subject, day, runs, "failedRuns", "timedRuns", "durationMs")
  SELECT s.dimension, s.subject, (r.at AT TIME ZONE zone)::date, sign * count(*),
    sign * count(*) FILTER (WHERE r.status = 'failed'), sign * count(r."durationMs"), sign * coalesce(sum(r."durationMs"), 0)
  FROM "RunRecord" r, usage_subjects(r."userId", r.groups, r."agentKey", r."modelKey", r."providerKey", r.purpose) s
  WHERE r.id = ANY (ids)
  GROUP BY 1, 2, 3
  ON CONFLICT (dimension, subject, day) DO UPDATE SET
    runs = d.runs + excluded.runs, "failedRuns" = d."failedRuns" + excluded."failedRuns",
    "timedRuns" = d."timedRuns" + excluded."timedRuns", "durationMs" = d."durationMs" + excluded."durationMs";
END $$;

-- A run counts for the model of its last paid call or, if it made none, for the model that it asked.
CREATE FUNCTION record_run(run_id text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO "RunRecord" (id, at, "utcDay", "isChild", purpose, "userId", groups, "agentKey", "providerKey", "modelKey",
    status, "durationMs", "costNano")
  SELECT r.id, r."createdAt", (r."createdAt" AT TIME ZONE 'UTC')::date, r."parentId" IS NOT NULL, r.purpose, r."userId",
    ARRAY(SELECT json_array_elements_text(r.spec #> '{user,groups}')), r."agentKey",
    coalesce(last."providerKey",
      (SELECT body ->> 'provider' FROM "CatalogEntry" WHERE kind = 'models' AND key = r.spec ->> 'model'), ''),
    coalesce(last."modelKey", r.spec ->> 'model', ''), r.status,
    CASE WHEN r.status = 'completed' AND NOT tree.waited
      THEN greatest(0, 1000 * extract(epoch FROM r."finishedAt" - coalesce(r."runAt", r."createdAt"))) END,
    tree.cost
  FROM "Run" r
  LEFT JOIN LATERAL (
    SELECT "providerKey", "modelKey" FROM "LedgerEntry" WHERE "runId" = r.id ORDER BY "stepIndex" DESC LIMIT 1
  ) last ON true,
  LATERAL (
    WITH RECURSIVE below (id) AS (
      SELECT r.id UNION ALL SELECT c.id FROM "Run" c JOIN below b ON c."parentId" = b.id WHERE c."rootId" = r."rootId"
    )
    SELECT coalesce(sum((SELECT sum("costNano") FROM "LedgerEntry" WHERE "runId" = b.id)), 0) AS cost,
      bool_or((SELECT count(*) FROM "Approval" WHERE "runId" = b.id) > 0) AS waited
    FROM below b
  ) tree
  WHERE r.id = run_id AND r."finishedAt" IS NOT NULL;
END $$;

CREATE FUNCTION count_ended_run() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  -- Taken first, so that a rebuild is waited for before any day is touched.
  LOCK TABLE "RunRecord" IN ROW EXCLUSIVE MODE;
  -- A transaction may end several runs, so no order of rows could rule out a deadlock. The lock lasts only for the commit.
  PERFORM pg_advisory_xact_lock('"RunDay"'::regclass::oid::int, 0);
  -- A run that is started again counts once, as it ended last.
  IF EXISTS (SELECT FROM "RunRecord" WHERE id = NEW.id) THEN
    PERFORM add_run_days(ARRAY[NEW.id], -1);
    DELETE FROM "RunRecord" WHERE id = NEW.id;
  END IF;
  PERFORM record_run(NEW.id);
  PERFORM add_run_days(ARRAY[NEW.id], 1);
  RETURN NULL;
END $$;

-- Deferred, so that it sees the status and the children as the transaction leaves them.
CREATE CONSTRAINT TRIGGER count_ended_run AFTER UPDATE OF "finishedAt" ON "Run" DEFERRABLE INITIALLY DEFERRED FOR EACH ROW
  WHEN (OLD."finishedAt" IS NULL AND NEW."finishedAt" IS NOT NULL) EXECUTE FUNCTION count_ended_run();

CREATE OR REPLACE FUNCTION rebuild_usage_days() RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  LOCK TABLE "LedgerEntry", "RunRecord" IN SHARE MODE;
  DELETE FROM "UsageDay";
  DELETE FROM "RunDay";
  PERFORM add_usage_days(array_agg(id)) FROM "LedgerEntry" GROUP BY id / 20000;
  PERFORM add_run_days(array_agg(id), 1) FROM "RunRecord" GROUP BY "utcDay";
END $$;

SELECT record_run(id) FROM "Run" WHERE "finishedAt" IS NOT NULL;
SELECT rebuild_usage_days();
