-- Sixty made-up days of use for the pictures of costs and budgets. Use grows, and weekends are quiet.
SELECT setseed(0.25);

CREATE TEMPORARY TABLE past AS
WITH habits (email, agent, provider, model, input_nano, output_nano, runs_a_day) AS (
  VALUES ('support@example.com', 'front-desk', 'anthropic', 'claude-sonnet-4-5', 3000, 15000, 110),
    ('support@example.com', 'orders', 'openai', 'gpt-5-mini', 250, 2000, 260),
    ('finance@example.com', 'billing', 'openai', 'gpt-5', 1250, 10000, 90),
    ('finance@example.com', 'default', 'anthropic', 'claude-sonnet-4-5', 3000, 15000, 30),
    ('sales@example.com', 'products', 'gemini', 'gemini-2-5-pro', 1250, 10000, 80)
), days AS (
  SELECT current_date - age AS day,
    (1.2 - age / 90.0) * (0.8 + 0.4 * random()) * CASE WHEN extract(isodow FROM current_date - age) > 5 THEN 0.2 ELSE 1 END AS load
  FROM generate_series(0, 59) age
), runs AS (
  SELECT gen_random_uuid()::text AS id, least(day + interval '8 hours' + interval '10 hours' * random(), now()) AS at,
    u.id AS person, u.groups, habits.*, (3000 + 14000 * random())::int AS input, (200 + 1100 * random())::int AS output,
    (random() < 0.6)::int * 2400 AS cached, random() < 0.002 + (current_date - day) / 8000.0 AS failed
  FROM habits JOIN "User" u USING (email), days, generate_series(1, (runs_a_day * load)::int)
)
SELECT *, (input - 0.9 * cached) * input_nano + output * output_nano AS cost FROM runs;

INSERT INTO "RunRecord" (id, at, "utcDay", "isChild", purpose, "userId", groups, "agentKey", "providerKey", "modelKey",
  status, "durationMs", "costNano")
SELECT id, at, (at AT TIME ZONE 'UTC')::date, false, 'answer', person, groups, agent, provider, model,
  CASE WHEN failed THEN 'failed' ELSE 'completed' END::"RunStatus", CASE WHEN NOT failed THEN 600 + 5 * output END, cost
FROM past;

INSERT INTO "LedgerEntry" (at, "runId", "rootRunId", "stepIndex", purpose, "userId", groups, "agentKey", "providerKey",
  "modelKey", "inputTokens", "outputTokens", "reasoningTokens", "cachedTokens", "cacheWriteTokens", "costNano",
  "cacheSavingsNano", pricing, estimated)
SELECT at, id, id, 0, 'answer', person, groups, agent, provider, model, input, output, 0, cached, 0, cost,
  0.9 * cached * input_nano, '{"price": null, "extras": {}}', false
FROM past ORDER BY at;

SELECT rebuild_usage_days();
