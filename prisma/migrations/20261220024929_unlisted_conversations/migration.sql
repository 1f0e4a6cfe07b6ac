-- AlterTable
ALTER TABLE "Conversation" ADD COLUMN     "listed" BOOLEAN NOT NULL DEFAULT true;
UPDATE "Conversation" SET listed = NOT playground;
