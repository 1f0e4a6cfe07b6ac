-- AlterTable
ALTER TABLE "Conversation" ADD COLUMN     "lastCitation" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "Document" ADD COLUMN     "language" TEXT,
ADD COLUMN     "payerId" TEXT,
ADD COLUMN     "sequence" BIGSERIAL NOT NULL;

-- CreateIndex
CREATE INDEX "Document_collection_status_sequence_idx" ON "Document"("collection", "status", "sequence");
