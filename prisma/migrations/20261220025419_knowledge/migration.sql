-- CreateEnum
CREATE TYPE "DocumentStatus" AS ENUM ('pending', 'ready', 'failed');

-- AlterTable
ALTER TABLE "File" ADD COLUMN     "sections" JSON;

-- CreateTable
CREATE TABLE "Document" (
    "id" TEXT NOT NULL,
    "collection" TEXT NOT NULL,
    "fileId" TEXT,
    "name" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "content" BYTEA,
    "status" "DocumentStatus" NOT NULL DEFAULT 'pending',
    "error" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Document_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Passage" (
    "id" BIGSERIAL NOT NULL,
    "documentId" TEXT NOT NULL,
    "collection" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "page" INTEGER,
    "text" TEXT NOT NULL,
    "terms" tsvector,
    "length" INTEGER NOT NULL,
    "embedding" REAL[],
    "embeddedWith" TEXT,

    CONSTRAINT "Passage_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Document_fileId_key" ON "Document"("fileId");

-- CreateIndex
CREATE INDEX "Document_collection_name_idx" ON "Document"("collection", "name");

-- CreateIndex
CREATE INDEX "Passage_documentId_position_idx" ON "Passage"("documentId", "position");

-- CreateIndex
CREATE INDEX "Passage_collection_length_idx" ON "Passage"("collection", "length");

-- CreateIndex
CREATE INDEX "Passage_terms_idx" ON "Passage" USING GIN ("terms");

-- AddForeignKey
ALTER TABLE "Document" ADD CONSTRAINT "Document_fileId_fkey" FOREIGN KEY ("fileId") REFERENCES "File"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Passage" ADD CONSTRAINT "Passage_documentId_fkey" FOREIGN KEY ("documentId") REFERENCES "Document"("id") ON DELETE CASCADE ON UPDATE CASCADE;
