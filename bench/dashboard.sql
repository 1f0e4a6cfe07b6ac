-- Books `batch` of `total` calls, spread over 90 days: 50 users in 5 groups, 10 agents, 6 models, two calls to a run.
-- Some users and models are busier than others. The ledger's own triggers make its daily sums.
CREATE FUNCTION add_sample_usage(first int, batch int, total int, start date) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM setseed(first::float / total);
  CREATE TEMPORARY TABLE sample ON COMMIT DROP AS
  SELECT gen_random_uuid()::text AS id, (start::timestamp AT TIME ZONE 'UTC') + interval '2160 hours' * (2.0 * n / total) AS at,
    floor(50 * random() ^ 1.5)::int AS person, 'agent-' || floor(10 * random()) AS agent, floor(6 * random() ^ 1.5)::int AS model,
    CASE WHEN random() < 0.2 THEN 'title' ELSE 'answer' END AS purpose, random() < 0.03 AS failed,
    (500 + 8000 * random())::int AS input, (50 + 900 * random())::int AS output, (random() < 0.4)::int * 400 AS cached
  FROM generate_series(first / 2, (first + batch) / 2 - 1) n;

  INSERT INTO "RunRecord" (id, at, "utcDay", "isChild", purpose, "userId", groups, "agentKey", "providerKey", "modelKey",
    status, "durationMs", "costNano")
  SELECT id, at, (at AT TIME ZONE 'UTC')::date, false, purpose, 'user-' || person,
    ARRAY['group-' || person % 5, 'group-' || person % 3], agent, 'provider-' || model % 3, 'model-' || model,
    (CASE WHEN failed THEN 'failed' ELSE 'completed' END)::"RunStatus", CASE WHEN NOT failed THEN output * 15 END,
    2 * (input * 3000 - cached * 2700 + output * 15000)
  FROM sample;
  PERFORM add_run_days(array_agg(id), 1) FROM sample;

  INSERT INTO "LedgerEntry" (at, "runId", "rootRunId", "stepIndex", purpose, "userId", groups, "agentKey", "providerKey",
    "modelKey", "inputTokens", "outputTokens", "reasoningTokens", "cachedTokens", "cacheWriteTokens", "costNano", pricing, estimated)
  SELECT s.at, id, id, step, s.purpose, "userId", groups, "agentKey", "providerKey", "modelKey", input, output, 0, cached, 0,
    "costNano" / 2, '{"price": {"input": 3, "output": 15, "cacheRead": 0.3}, "extras": {}}', false
  FROM sample s JOIN "RunRecord" USING (id), generate_series(0, 1) step ORDER BY s.at;
END $$;
