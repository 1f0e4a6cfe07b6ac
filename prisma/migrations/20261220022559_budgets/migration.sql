-- CreateTable
CREATE TABLE "UsageDay" (
    "dimension" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "day" DATE NOT NULL,
    "calls" INTEGER NOT NULL,
    "unpricedCalls" INTEGER NOT NULL,
    "inputTokens" BIGINT NOT NULL,
    "outputTokens" BIGINT NOT NULL,
    "reasoningTokens" BIGINT NOT NULL,
    "cachedTokens" BIGINT NOT NULL,
    "cacheWriteTokens" BIGINT NOT NULL,
    "costNano" BIGINT NOT NULL,

    CONSTRAINT "UsageDay_pkey" PRIMARY KEY ("dimension","subject","day")
);

-- CreateTable
CREATE TABLE "BudgetHold" (
    "id" TEXT NOT NULL,
    "rootId" TEXT,
    "subjects" TEXT[],
    "amount" BIGINT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3),

    CONSTRAINT "BudgetHold_pkey" PRIMARY KEY ("id")
);

-- AddForeignKey
ALTER TABLE "BudgetHold" ADD CONSTRAINT "BudgetHold_rootId_fkey" FOREIGN KEY ("rootId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- The rest is written by hand: Prisma's schema cannot express it.

CREATE FUNCTION workspace_time_zone() RETURNS text LANGUAGE sql STABLE AS $$
  SELECT coalesce((SELECT settings ->> 'timeZone' FROM "Workspace"), 'UTC')
$$;

-- Rows are written in one order, so that two bookings at once cannot deadlock.
CREATE FUNCTION add_usage_days(ids bigint[]) RETURNS void LANGUAGE plpgsql AS $$
DECLARE zone text := workspace_time_zone();
BEGIN
  INSERT INTO "UsageDay" AS u
  SELECT s.dimension, s.subject, (e.at AT TIME ZONE zone)::date, count(*), count(*) - count(e."costNano"),
    sum(e."inputTokens"), sum(e."outputTokens"), sum(e."reasoningTokens"), sum(e."cachedTokens"),
    sum(e."cacheWriteTokens"), coalesce(sum(e."costNano"), 0)
  FROM "LedgerEntry" e, LATERAL (
    VALUES ('org', ''), ('user', e."userId"), ('agent', coalesce(e."agentKey", '')), ('model', e."modelKey"),
      ('provider', e."providerKey"), ('purpose', e.purpose)
    UNION ALL
    -- A user in two groups counts in full for each.
    SELECT DISTINCT 'group', g FROM unnest(CASE WHEN cardinality(e.groups) > 0 THEN e.groups ELSE '{""}' END) g
  ) s (dimension, subject)
  WHERE e.id = ANY (ids)
  GROUP BY 1, 2, 3 ORDER BY 1, 2, 3
  ON CONFLICT (dimension, subject, day) DO UPDATE SET
    calls = u.calls + excluded.calls, "unpricedCalls" = u."unpricedCalls" + excluded."unpricedCalls",
    "inputTokens" = u."inputTokens" + excluded."inputTokens", "outputTokens" = u."outputTokens" + excluded."outputTokens",
    "reasoningTokens" = u."reasoningTokens" + excluded."reasoningTokens",
    "cachedTokens" = u."cachedTokens" + excluded."cachedTokens",
    "cacheWriteTokens" = u."cacheWriteTokens" + excluded."cacheWriteTokens", "costNano" = u."costNano" + excluded."costNano";
END $$;

CREATE FUNCTION count_ledger_entries() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM add_usage_days(array_agg(id)) FROM booked GROUP BY id / 20000;
  RETURN NULL;
END $$;

CREATE TRIGGER count_entries AFTER INSERT ON "LedgerEntry" REFERENCING NEW TABLE AS booked
  FOR EACH STATEMENT EXECUTE FUNCTION count_ledger_entries();

CREATE FUNCTION rebuild_usage_days() RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  LOCK TABLE "LedgerEntry" IN SHARE MODE;
  DELETE FROM "UsageDay";
  PERFORM add_usage_days(array_agg(id)) FROM "LedgerEntry" GROUP BY id / 20000;
END $$;

SELECT rebuild_usage_days();

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is append-only', TG_TABLE_NAME;
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "LedgerEntry" FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "AuditEntry" FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
