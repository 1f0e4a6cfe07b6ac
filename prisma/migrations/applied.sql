-- The database's functions and triggers as they are now. A test checks that the migrations give the same.
-- After a change here, run `npm run migration -- NAME`. Statements are separated by an empty line before `CREATE` or a comment.

-- ==== The ledger and the audit log are append-only ====

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is append-only', TG_TABLE_NAME;
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "LedgerEntry" FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "AuditEntry" FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- ==== Sums by day, for budgets and reports ====

CREATE FUNCTION workspace_time_zone() RETURNS text LANGUAGE sql STABLE AS $$
  SELECT coalesce((SELECT settings ->> 'timeZone' FROM "Workspace"), 'UTC')
$$;

-- All that a call or a run is counted under. A user in two groups counts in full for each.
CREATE FUNCTION usage_subjects(user_id text, groups text[], agent text, model text, provider text, purpose text)
RETURNS TABLE (dimension text, subject text) LANGUAGE sql IMMUTABLE AS $$
  VALUES ('org', ''), ('user', user_id), ('agent', coalesce(agent, '')), ('model', model), ('provider', provider),
    ('purpose', purpose), ('user_by_month', user_id)
  UNION ALL
  SELECT DISTINCT 'group', g FROM unnest(CASE WHEN cardinality(groups) > 0 THEN groups ELSE '{""}' END) g
$$;

-- People are too many to sum over a year of days, so each also has a sum for the month, kept under its first day.
CREATE FUNCTION day_of_sum(dimension text, day date) RETURNS date LANGUAGE sql IMMUTABLE AS $$
  SELECT CASE WHEN dimension = 'user_by_month' THEN date_trunc('month', day::timestamp)::date ELSE day END
$$;

-- The cells that a call or a run is counted in. The last two sets stay small however many people there are.
CREATE FUNCTION usage_cells(user_id text, groups text[], agent text, model text, provider text, purpose text)
RETURNS TABLE (left_out text, user_id text, groups text[], agent text, model text, provider text, purpose text, group_key text)
LANGUAGE sql IMMUTABLE AS $$
  VALUES ('user', NULL, NULL, agent, model, provider, purpose, NULL),
    ('agent', user_id, groups, NULL, model, provider, purpose, NULL),
    ('model', user_id, groups, agent, NULL, NULL, NULL, NULL),
    ('all_but_model', NULL, NULL, NULL, model, provider, purpose, NULL)
  UNION ALL
  SELECT DISTINCT 'user_and_agent', NULL, array_remove(ARRAY[g], ''), NULL, model, provider, purpose, g
  FROM unnest(CASE WHEN cardinality(groups) > 0 THEN groups ELSE '{""}' END) g
$$;

CREATE FUNCTION cell_digest(user_id text, groups text[], agent text, model text, provider text, purpose text)
RETURNS bytea LANGUAGE sql STABLE AS $$
  SELECT sha256(convert_to(ROW(user_id, groups, agent, model, provider, purpose)::text, 'UTF8'))
$$;

-- Like calls are summed first, which is what a rebuild gains by. Rows are written in one order, so that two bookings at
-- once cannot deadlock.
CREATE FUNCTION add_usage_days(ids bigint[], zone text DEFAULT workspace_time_zone()) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  WITH e AS (
    SELECT (at AT TIME ZONE zone)::date AS day, "userId", "agentKey", "modelKey", "providerKey", purpose, groups,
      count(*)::int AS calls, (count(*) - count("costNano"))::int AS unpriced, sum("inputTokens") AS input,
      sum("outputTokens") AS output, sum("reasoningTokens") AS reasoning, sum("cachedTokens") AS cached,
      sum("cacheWriteTokens") AS written, coalesce(sum("costNano"), 0) AS cost, sum("cacheSavingsNano") AS savings
    FROM "LedgerEntry" WHERE id = ANY (ids) GROUP BY 1, 2, 3, 4, 5, 6, 7
  ), cells AS (
    INSERT INTO "UsageCell" AS u ("leftOut", day, digest, "userId", "agentKey", "modelKey", "providerKey", purpose, groups,
      "groupKey", "timeZone", calls, "unpricedCalls", "inputTokens", "outputTokens", "reasoningTokens", "cachedTokens", "cacheWriteTokens",
      "costNano", "cacheSavingsNano")
    SELECT c.left_out, day, cell_digest(c.user_id, c.groups, c.agent, c.model, c.provider, c.purpose),
      c.user_id, c.agent, c.model, c.provider, c.purpose, c.groups, c.group_key, zone,
      sum(calls), sum(unpriced), sum(input), sum(output), sum(reasoning), sum(cached), sum(written), sum(cost), sum(savings)
    FROM e, usage_cells(e."userId", e.groups, e."agentKey", e."modelKey", e."providerKey", e.purpose) c
    GROUP BY 1, 2, 4, 5, 6, 7, 8, 9, 10 ORDER BY 1, 2, 4, 5, 6, 7, 8, 9
    ON CONFLICT ("leftOut", day, digest, "timeZone") DO UPDATE SET
      calls = u.calls + excluded.calls, "unpricedCalls" = u."unpricedCalls" + excluded."unpricedCalls",
      "inputTokens" = u."inputTokens" + excluded."inputTokens", "outputTokens" = u."outputTokens" + excluded."outputTokens",
      "reasoningTokens" = u."reasoningTokens" + excluded."reasoningTokens",
      "cachedTokens" = u."cachedTokens" + excluded."cachedTokens",
      "cacheWriteTokens" = u."cacheWriteTokens" + excluded."cacheWriteTokens", "costNano" = u."costNano" + excluded."costNano",
      "cacheSavingsNano" = u."cacheSavingsNano" + excluded."cacheSavingsNano"
  )
  INSERT INTO "UsageDay" AS u (dimension, subject, day, "timeZone", calls, "unpricedCalls", "inputTokens", "outputTokens",
    "reasoningTokens", "cachedTokens", "cacheWriteTokens", "costNano", "cacheSavingsNano")
  SELECT s.dimension, s.subject, day_of_sum(s.dimension, day), zone,
    sum(calls), sum(unpriced), sum(input), sum(output), sum(reasoning), sum(cached), sum(written), sum(cost), sum(savings)
  FROM e, usage_subjects(e."userId", e.groups, e."agentKey", e."modelKey", e."providerKey", e.purpose) s
  GROUP BY 1, 2, 3 ORDER BY 1, 2, 3
  ON CONFLICT (dimension, subject, day, "timeZone") DO UPDATE SET
    calls = u.calls + excluded.calls, "unpricedCalls" = u."unpricedCalls" + excluded."unpricedCalls",
    "inputTokens" = u."inputTokens" + excluded."inputTokens", "outputTokens" = u."outputTokens" + excluded."outputTokens",
    "reasoningTokens" = u."reasoningTokens" + excluded."reasoningTokens",
    "cachedTokens" = u."cachedTokens" + excluded."cachedTokens",
    "cacheWriteTokens" = u."cacheWriteTokens" + excluded."cacheWriteTokens", "costNano" = u."costNano" + excluded."costNano",
    "cacheSavingsNano" = u."cacheSavingsNano" + excluded."cacheSavingsNano";
END $$;

CREATE FUNCTION count_ledger_entries() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM add_usage_days(array_agg(id)) FROM booked GROUP BY id / 20000;
  RETURN NULL;
END $$;

CREATE TRIGGER count_entries AFTER INSERT ON "LedgerEntry" REFERENCING NEW TABLE AS booked
  FOR EACH STATEMENT EXECUTE FUNCTION count_ledger_entries();

-- A histogram as one number, so that `sum` merges histograms. Each 8 digits count the runs of one bucket, and each bucket
-- is for durations a tenth longer than the one before. lib/costs/reports/latency.ts reads it.
CREATE FUNCTION latency_digit(duration_ms bigint) RETURNS numeric LANGUAGE sql IMMUTABLE AS $$
  SELECT CASE WHEN duration_ms IS NULL THEN 0
    ELSE ('1e' || (8 * round(ln(greatest(duration_ms, 1)::float8) / ln(1.1::float8))::int)::text)::numeric END
$$;

-- With a `sign` of -1, takes the records out again.
CREATE FUNCTION add_run_days(ids text[], sign int, zone text DEFAULT workspace_time_zone()) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  WITH r AS (
    SELECT (at AT TIME ZONE zone)::date AS day, "userId", "agentKey", "modelKey", "providerKey", purpose, groups,
      sign * count(*)::int AS runs, sign * (count(*) FILTER (WHERE status = 'failed'))::int AS failed,
      sign * count("durationMs")::int AS timed, sign * coalesce(sum("durationMs"), 0) AS duration,
      sign * sum(latency_digit("durationMs")) AS latencies
    FROM "RunRecord" WHERE id = ANY (ids) GROUP BY 1, 2, 3, 4, 5, 6, 7
  ), cells AS (
    INSERT INTO "RunCell" AS d ("leftOut", day, digest, "userId", "agentKey", "modelKey", "providerKey", purpose, groups,
      "groupKey", "timeZone", runs, "failedRuns", "timedRuns", "durationMs", latencies)
    SELECT c.left_out, day, cell_digest(c.user_id, c.groups, c.agent, c.model, c.provider, c.purpose),
      c.user_id, c.agent, c.model, c.provider, c.purpose, c.groups, c.group_key, zone,
      sum(runs), sum(failed), sum(timed), sum(duration), sum(latencies)
    FROM r, usage_cells(r."userId", r.groups, r."agentKey", r."modelKey", r."providerKey", r.purpose) c
    GROUP BY 1, 2, 4, 5, 6, 7, 8, 9, 10
    ON CONFLICT ("leftOut", day, digest, "timeZone") DO UPDATE SET
      runs = d.runs + excluded.runs, "failedRuns" = d."failedRuns" + excluded."failedRuns",
      "timedRuns" = d."timedRuns" + excluded."timedRuns", "durationMs" = d."durationMs" + excluded."durationMs",
      latencies = d.latencies + excluded.latencies
  )
  INSERT INTO "RunDay" AS d (dimension, subject, day, "timeZone", runs, "failedRuns", "timedRuns", "durationMs", latencies)
  SELECT s.dimension, s.subject, day_of_sum(s.dimension, day), zone, sum(runs), sum(failed), sum(timed), sum(duration), sum(latencies)
  FROM r, usage_subjects(r."userId", r.groups, r."agentKey", r."modelKey", r."providerKey", r.purpose) s
  GROUP BY 1, 2, 3
  ON CONFLICT (dimension, subject, day, "timeZone") DO UPDATE SET
    runs = d.runs + excluded.runs, "failedRuns" = d."failedRuns" + excluded."failedRuns",
    "timedRuns" = d."timedRuns" + excluded."timedRuns", "durationMs" = d."durationMs" + excluded."durationMs",
    latencies = d.latencies + excluded.latencies;
END $$;

-- A run counts for the model of its last paid call or, if it made none, for the model that it asked.
-- A comparison's runs do not count: a candidate that fails says nothing of the agent that members use.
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
  WHERE r.id = run_id AND r."finishedAt" IS NOT NULL
    AND NOT EXISTS (SELECT FROM "Run" root WHERE root.id = r."rootId" AND root.purpose = 'comparison');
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
  WHEN (OLD."finishedAt" IS NULL AND NEW."finishedAt" IS NOT NULL AND NEW.purpose NOT IN ('embedding', 'search'))
  EXECUTE FUNCTION count_ended_run();

-- Adds the calls and runs whose numbers are in these ranges to a zone's sums. A day at a time, so that few sums are written twice.
CREATE FUNCTION add_to_sums(zone text, call_ids int8range, run_sequences int8range) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM add_usage_days(array_agg(id), zone) FROM "LedgerEntry" WHERE id >= lower(call_ids) AND id < upper(call_ids)
    GROUP BY (at AT TIME ZONE zone)::date, id / 100000 ORDER BY min(at);
  PERFORM add_run_days(array_agg(id), 1, zone) FROM "RunRecord"
    WHERE sequence >= lower(run_sequences) AND sequence < upper(run_sequences)
    GROUP BY (at AT TIME ZONE zone)::date ORDER BY min(at);
END $$;

-- A run that ended a second time while a new zone was being summed may be in those sums twice. Its days are summed again.
CREATE FUNCTION recount_runs(zone text, since bigint) RETURNS void LANGUAGE plpgsql AS $$
DECLARE days date[]; months date[];
BEGIN
  IF (SELECT sum(CASE WHEN "timeZone" = zone THEN runs ELSE -runs END) FROM "RunDay" WHERE dimension = 'org') = 0 THEN
    RETURN;
  END IF;
  days := ARRAY(SELECT DISTINCT (at AT TIME ZONE zone)::date FROM "RunRecord" WHERE sequence >= since);
  DELETE FROM "RunDay" WHERE "timeZone" = zone AND day = ANY (days);
  DELETE FROM "RunCell" WHERE "timeZone" = zone AND day = ANY (days);
  PERFORM add_run_days(array_agg(id), 1, zone) FROM unnest(days) d, "RunRecord"
    WHERE "utcDay" BETWEEN d - 1 AND d + 1 AND (at AT TIME ZONE zone)::date = d GROUP BY d;
  -- The months of those days still held what was just added again.
  months := ARRAY(SELECT DISTINCT day_of_sum('user_by_month', d) FROM unnest(days) d);
  DELETE FROM "RunDay" WHERE dimension = 'user_by_month' AND "timeZone" = zone AND day = ANY (months);
  INSERT INTO "RunDay" (dimension, subject, day, "timeZone", runs, "failedRuns", "timedRuns", "durationMs", latencies)
  SELECT 'user_by_month', subject, first_day, zone, sum(runs), sum("failedRuns"), sum("timedRuns"), sum("durationMs"), sum(latencies)
  FROM unnest(months) first_day, "RunDay"
  WHERE dimension = 'user' AND "timeZone" = zone AND day >= first_day AND day < first_day + interval '1 month'
  GROUP BY subject, first_day;
END $$;

-- With no zone to keep, it removes all sums.
CREATE FUNCTION remove_sums(kept_zone text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  DELETE FROM "UsageDay" WHERE "timeZone" IS DISTINCT FROM kept_zone;
  DELETE FROM "UsageCell" WHERE "timeZone" IS DISTINCT FROM kept_zone;
  DELETE FROM "RunDay" WHERE "timeZone" IS DISTINCT FROM kept_zone;
  DELETE FROM "RunCell" WHERE "timeZone" IS DISTINCT FROM kept_zone;
END $$;

-- A repair, during which no call can be booked. lib/catalog/change-time-zone.ts has no need of it.
CREATE FUNCTION rebuild_usage_days() RETURNS void LANGUAGE plpgsql AS $$
DECLARE every_number int8range := '[0, 9223372036854775807)';
BEGIN
  LOCK TABLE "LedgerEntry", "RunRecord" IN SHARE MODE;
  PERFORM remove_sums(NULL);
  PERFORM add_to_sums(workspace_time_zone(), every_number, every_number);
END $$;

-- ==== The list of traces ====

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
  INSERT INTO "Trace" AS t (id, "userId", purpose, "agentKey", "modelKey", status, "errorCode", subjects, "createdAt",
    "activeAt", "finishedAt")
  VALUES (r.id, r."userId", r.purpose, r."agentKey", coalesce(spec ->> 'model', ''), r.status, r."errorCode", involved, r."createdAt",
    greatest(r."createdAt", r."finishedAt"), r."finishedAt")
  ON CONFLICT (id) DO UPDATE SET "agentKey" = excluded."agentKey", "modelKey" = excluded."modelKey",
    status = excluded.status, "errorCode" = excluded."errorCode", subjects = merge_subjects(t.subjects, involved),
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

-- ==== Search in conversations ====

CREATE FUNCTION mark_messages_for_search() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO "SearchEntry" (id, "conversationId", "userId")
  SELECT m.id, m."conversationId", (SELECT "userId" FROM "Conversation" WHERE id = m."conversationId") FROM added m;
  RETURN NULL;
END $$;

CREATE TRIGGER mark_for_search AFTER INSERT ON "Message" REFERENCING NEW TABLE AS added
  FOR EACH STATEMENT EXECUTE FUNCTION mark_messages_for_search();

CREATE FUNCTION mark_title_for_search() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO "SearchEntry" (id, "conversationId", "userId") VALUES (NEW.id, NEW.id, NEW."userId")
  ON CONFLICT (id) DO UPDATE SET stale = "SearchEntry".stale + 1;
  RETURN NULL;
END $$;

CREATE TRIGGER mark_for_search AFTER INSERT OR UPDATE OF title ON "Conversation"
  FOR EACH ROW EXECUTE FUNCTION mark_title_for_search();

-- A run that is tried again after it ended writes a new answer.
CREATE FUNCTION mark_answer_for_search() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE "SearchEntry" SET stale = stale + 1 WHERE id = NEW."messageId";
  RETURN NULL;
END $$;

CREATE TRIGGER mark_for_search AFTER UPDATE OF "finishedAt" ON "Run" FOR EACH ROW
  WHEN (OLD."finishedAt" IS NOT NULL AND NEW."finishedAt" IS NULL) EXECUTE FUNCTION mark_answer_for_search();

-- ==== Budgets ====

-- The money that calls in flight hold.
CREATE VIEW "BudgetHold" AS SELECT id, subjects, amount FROM "CallIntent" WHERE amount > 0 AND NOT waiting;

-- ==== Leases ====

-- Keeps a run from changing hands until the transaction ends, or fails the transaction if it already has.
CREATE FUNCTION require_lease(root_id text, own_fence int) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM FROM "Run" WHERE id = root_id AND fence = own_fence FOR NO KEY UPDATE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'Another process has taken over this run.' USING ERRCODE = 'SB001';
  END IF;
END $$;
