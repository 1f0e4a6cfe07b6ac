-- CreateTable
CREATE TABLE "UsageCell" (
    "leftOut" TEXT NOT NULL,
    "day" DATE NOT NULL,
    "digest" BYTEA NOT NULL,
    "userId" TEXT,
    "groups" TEXT[],
    "agentKey" TEXT,
    "providerKey" TEXT,
    "modelKey" TEXT,
    "purpose" TEXT,
    "calls" INTEGER NOT NULL,
    "unpricedCalls" INTEGER NOT NULL,
    "inputTokens" BIGINT NOT NULL,
    "outputTokens" BIGINT NOT NULL,
    "reasoningTokens" BIGINT NOT NULL,
    "cachedTokens" BIGINT NOT NULL,
    "cacheWriteTokens" BIGINT NOT NULL,
    "costNano" BIGINT NOT NULL,
    "cacheSavingsNano" BIGINT NOT NULL,

    CONSTRAINT "UsageCell_pkey" PRIMARY KEY ("leftOut","day","digest")
);

-- CreateTable
CREATE TABLE "RunCell" (
    "leftOut" TEXT NOT NULL,
    "day" DATE NOT NULL,
    "digest" BYTEA NOT NULL,
    "userId" TEXT,
    "groups" TEXT[],
    "agentKey" TEXT,
    "providerKey" TEXT,
    "modelKey" TEXT,
    "purpose" TEXT,
    "runs" INTEGER NOT NULL,
    "failedRuns" INTEGER NOT NULL,
    "timedRuns" INTEGER NOT NULL,
    "durationMs" BIGINT NOT NULL,

    CONSTRAINT "RunCell_pkey" PRIMARY KEY ("leftOut","day","digest")
);

-- CreateIndex
CREATE INDEX "UsageCell_userId_leftOut_day_idx" ON "UsageCell"("userId", "leftOut", "day");

-- CreateIndex
CREATE INDEX "UsageCell_agentKey_leftOut_day_idx" ON "UsageCell"("agentKey", "leftOut", "day");

-- CreateIndex
CREATE INDEX "UsageCell_modelKey_leftOut_day_idx" ON "UsageCell"("modelKey", "leftOut", "day");

-- CreateIndex
CREATE INDEX "RunCell_userId_leftOut_day_idx" ON "RunCell"("userId", "leftOut", "day");

-- CreateIndex
CREATE INDEX "RunCell_agentKey_leftOut_day_idx" ON "RunCell"("agentKey", "leftOut", "day");

-- CreateIndex
CREATE INDEX "RunCell_modelKey_leftOut_day_idx" ON "RunCell"("modelKey", "leftOut", "day");

-- CreateIndex
CREATE INDEX "RunRecord_userId_utcDay_costNano_idx" ON "RunRecord"("userId", "utcDay", "costNano");

-- CreateIndex
CREATE INDEX "RunRecord_agentKey_utcDay_costNano_idx" ON "RunRecord"("agentKey", "utcDay", "costNano");

-- CreateIndex
CREATE INDEX "RunRecord_modelKey_utcDay_costNano_idx" ON "RunRecord"("modelKey", "utcDay", "costNano");
-- The rest is written by hand: Prisma's schema cannot express it.

-- The three cells that a call or a run is counted in.
CREATE FUNCTION usage_cells(user_id text, groups text[], agent text, model text, provider text, purpose text)
RETURNS TABLE (left_out text, user_id text, groups text[], agent text, model text, provider text, purpose text)
LANGUAGE sql IMMUTABLE AS $$
  VALUES ('user', NULL, NULL, agent, model, provider, purpose), ('agent', user_id, groups, NULL, model, provider, purpose),
    ('model', user_id, groups, agent, NULL, NULL, NULL)
$$;

CREATE FUNCTION cell_digest(user_id text, groups text[], agent text, model text, provider text, purpose text)
RETURNS bytea LANGUAGE sql STABLE AS $$
  SELECT sha256(convert_to(ROW(user_id, groups, agent, model, provider, purpose)::text, 'UTF8'))
$$;

-- Like calls are summed first, which is what a rebuild gains by. Rows are written in one order, so that two bookings at
-- once cannot deadlock.
CREATE OR REPLACE FUNCTION add_usage_days(ids bigint[]) RETURNS void LANGUAGE plpgsql AS $$
DECLARE zone text := workspace_time_zone();
BEGIN
  WITH e AS (
    SELECT (at AT TIME ZONE zone)::date AS day, "userId", "agentKey", "modelKey", "providerKey", purpose, groups,
      count(*)::int AS calls, (count(*) - count("costNano"))::int AS unpriced, sum("inputTokens") AS input,
      sum("outputTokens") AS output, sum("reasoningTokens") AS reasoning, sum("cachedTokens") AS cached,
      sum("cacheWriteTokens") AS written, coalesce(sum("costNano"), 0) AS cost, sum("cacheSavingsNano") AS savings
    FROM "LedgerEntry" WHERE id = ANY (ids) GROUP BY 1, 2, 3, 4, 5, 6, 7
  ), cells AS (
    INSERT INTO "UsageCell" AS u ("leftOut", day, digest, "userId", "agentKey", "modelKey", "providerKey", purpose, groups,
      calls, "unpricedCalls", "inputTokens", "outputTokens", "reasoningTokens", "cachedTokens", "cacheWriteTokens",
      "costNano", "cacheSavingsNano")
    SELECT c.left_out, day, cell_digest(c.user_id, c.groups, c.agent, c.model, c.provider, c.purpose),
      c.user_id, c.agent, c.model, c.provider, c.purpose, c.groups,
      sum(calls), sum(unpriced), sum(input), sum(output), sum(reasoning), sum(cached), sum(written), sum(cost), sum(savings)
    FROM e, usage_cells(e."userId", e.groups, e."agentKey", e."modelKey", e."providerKey", e.purpose) c
    GROUP BY 1, 2, 4, 5, 6, 7, 8, 9 ORDER BY 1, 2, 4, 5, 6, 7, 8, 9
    ON CONFLICT ("leftOut", day, digest) DO UPDATE SET
      calls = u.calls + excluded.calls, "unpricedCalls" = u."unpricedCalls" + excluded."unpricedCalls",
      "inputTokens" = u."inputTokens" + excluded."inputTokens", "outputTokens" = u."outputTokens" + excluded."outputTokens",
      "reasoningTokens" = u."reasoningTokens" + excluded."reasoningTokens",
      "cachedTokens" = u."cachedTokens" + excluded."cachedTokens",
      "cacheWriteTokens" = u."cacheWriteTokens" + excluded."cacheWriteTokens", "costNano" = u."costNano" + excluded."costNano",
      "cacheSavingsNano" = u."cacheSavingsNano" + excluded."cacheSavingsNano"
  )
  INSERT INTO "UsageDay" AS u (dimension, subject, day, calls, "unpricedCalls", "inputTokens", "outputTokens",
    "reasoningTokens", "cachedTokens", "cacheWriteTokens", "costNano", "cacheSavingsNano")
  SELECT s.dimension, s.subject, day,
    sum(calls), sum(unpriced), sum(input), sum(output), sum(reasoning), sum(cached), sum(written), sum(cost), sum(savings)
  FROM e, usage_subjects(e."userId", e.groups, e."agentKey", e."modelKey", e."providerKey", e.purpose) s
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
CREATE OR REPLACE FUNCTION add_run_days(ids text[], sign int) RETURNS void LANGUAGE plpgsql AS $$
DECLARE zone text := workspace_time_zone();
BEGIN
  WITH r AS (
    SELECT (at AT TIME ZONE zone)::date AS day, "userId", "agentKey", "modelKey", "providerKey", purpose, groups,
      sign * count(*)::int AS runs, sign * (count(*) FILTER (WHERE status = 'failed'))::int AS failed,
      sign * count("durationMs")::int AS timed, sign * coalesce(sum("durationMs"), 0) AS duration
    FROM "RunRecord" WHERE id = ANY (ids) GROUP BY 1, 2, 3, 4, 5, 6, 7
  ), cells AS (
    INSERT INTO "RunCell" AS d ("leftOut", day, digest, "userId", "agentKey", "modelKey", "providerKey", purpose, groups,
      runs, "failedRuns", "timedRuns", "durationMs")
    SELECT c.left_out, day, cell_digest(c.user_id, c.groups, c.agent, c.model, c.provider, c.purpose),
      c.user_id, c.agent, c.model, c.provider, c.purpose, c.groups, sum(runs), sum(failed), sum(timed), sum(duration)
    FROM r, usage_cells(r."userId", r.groups, r."agentKey", r."modelKey", r."providerKey", r.purpose) c
    GROUP BY 1, 2, 4, 5, 6, 7, 8, 9
    ON CONFLICT ("leftOut", day, digest) DO UPDATE SET
      runs = d.runs + excluded.runs, "failedRuns" = d."failedRuns" + excluded."failedRuns",
      "timedRuns" = d."timedRuns" + excluded."timedRuns", "durationMs" = d."durationMs" + excluded."durationMs"
  )
  INSERT INTO "RunDay" AS d (dimension, subject, day, runs, "failedRuns", "timedRuns", "durationMs")
  SELECT s.dimension, s.subject, day, sum(runs), sum(failed), sum(timed), sum(duration)
  FROM r, usage_subjects(r."userId", r.groups, r."agentKey", r."modelKey", r."providerKey", r.purpose) s
  GROUP BY 1, 2, 3
  ON CONFLICT (dimension, subject, day) DO UPDATE SET
    runs = d.runs + excluded.runs, "failedRuns" = d."failedRuns" + excluded."failedRuns",
    "timedRuns" = d."timedRuns" + excluded."timedRuns", "durationMs" = d."durationMs" + excluded."durationMs";
END $$;

CREATE OR REPLACE FUNCTION rebuild_usage_days() RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  LOCK TABLE "LedgerEntry", "RunRecord" IN SHARE MODE;
  DELETE FROM "UsageDay";
  DELETE FROM "UsageCell";
  DELETE FROM "RunDay";
  DELETE FROM "RunCell";
  PERFORM add_usage_days(array_agg(id)) FROM "LedgerEntry" GROUP BY id / 20000;
  PERFORM add_run_days(array_agg(id), 1) FROM "RunRecord" GROUP BY "utcDay";
END $$;

SELECT rebuild_usage_days();
