-- DropForeignKey
ALTER TABLE "BudgetHold" DROP CONSTRAINT "BudgetHold_rootId_fkey";

-- AlterTable
ALTER TABLE "LedgerEntry" ADD COLUMN     "callId" TEXT;

-- CreateTable
CREATE TABLE "EndedSignIn" (
    "id" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "EndedSignIn_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FormerUser" (
    "id" TEXT NOT NULL,
    "digests" TEXT[],
    "signInEpoch" INTEGER NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "FormerUser_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ToolCallState" (
    "runId" TEXT NOT NULL,
    "stepIndex" INTEGER NOT NULL,
    "toolCallId" TEXT NOT NULL,
    "content" JSON NOT NULL,

    CONSTRAINT "ToolCallState_pkey" PRIMARY KEY ("runId","stepIndex","toolCallId")
);

-- CreateTable
CREATE TABLE "ClientContent" (
    "userId" TEXT NOT NULL,
    "digest" TEXT NOT NULL,
    "content" TEXT NOT NULL,
    "usedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ClientContent_pkey" PRIMARY KEY ("userId","digest")
);

-- CreateTable
CREATE TABLE "CallIntent" (
    "id" TEXT NOT NULL,
    "sequence" BIGSERIAL NOT NULL,
    "waiting" BOOLEAN NOT NULL,
    "amount" BIGINT NOT NULL,
    "subjects" TEXT[],
    "rootRunId" TEXT,
    "booking" JSON NOT NULL,
    "bill" JSON NOT NULL,
    "maxOutputTokens" INTEGER,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "leaseUntil" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "CallIntent_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "LedgerEntry_callId_key" ON "LedgerEntry"("callId");

-- AddForeignKey
ALTER TABLE "ToolCallState" ADD CONSTRAINT "ToolCallState_runId_stepIndex_fkey" FOREIGN KEY ("runId", "stepIndex") REFERENCES "Step"("runId", "index") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ClientContent" ADD CONSTRAINT "ClientContent_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- A hold that is still here belongs to a call that a crash cut off. Its usage and price were never stored, so it is
-- booked as an estimate of unknown cost.
INSERT INTO "CallIntent" (id, waiting, amount, subjects, "rootRunId", booking, bill, "leaseUntil")
SELECT h.id, false, h.amount, h.subjects, h."rootId",
  json_strip_nulls(json_build_object('runId', r.id, 'rootRunId', h."rootId", 'purpose', coalesce(r.purpose, 'embedding'),
    'userId', (SELECT substr(s, 6) FROM unnest(h.subjects) s WHERE s LIKE 'user:%'),
    'groups', ARRAY(SELECT substr(s, 7) FROM unnest(h.subjects) s WHERE s LIKE 'group:%'), 'agentKey', r."agentKey")),
  json_build_object('model', coalesce(r.spec ->> 'model', ''),
    'provider', coalesce((SELECT body ->> 'provider' FROM "CatalogEntry" WHERE kind = 'models' AND key = r.spec ->> 'model'), ''),
    'usage', json_build_object('inputTokens', 0, 'outputTokens', 0, 'reasoningTokens', 0, 'cachedTokens', 0, 'cacheWriteTokens', 0),
    'extras', '{}'::json, 'price', NULL, 'estimated', true),
  'epoch'
FROM "BudgetHold" h LEFT JOIN "Run" r ON r.id = h.id;

DROP TABLE "BudgetHold";

CREATE VIEW "BudgetHold" AS SELECT id, subjects, amount FROM "CallIntent" WHERE amount > 0 AND NOT waiting;
