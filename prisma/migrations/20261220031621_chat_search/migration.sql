-- CreateTable
CREATE TABLE "SearchEntry" (
    "id" TEXT NOT NULL,
    "conversationId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "stale" INTEGER NOT NULL DEFAULT 1,
    "terms" tsvector,

    CONSTRAINT "SearchEntry_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "SearchEntry_userId_stale_idx" ON "SearchEntry"("userId", "stale");

-- CreateIndex
CREATE INDEX "SearchEntry_conversationId_idx" ON "SearchEntry"("conversationId");

-- CreateIndex
CREATE INDEX "SearchEntry_terms_idx" ON "SearchEntry" USING GIN ("terms");

-- AddForeignKey
ALTER TABLE "SearchEntry" ADD CONSTRAINT "SearchEntry_conversationId_fkey" FOREIGN KEY ("conversationId") REFERENCES "Conversation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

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

INSERT INTO "SearchEntry" (id, "conversationId", "userId")
SELECT id, id, "userId" FROM "Conversation"
UNION ALL SELECT m.id, c.id, c."userId" FROM "Message" m JOIN "Conversation" c ON c.id = m."conversationId";
