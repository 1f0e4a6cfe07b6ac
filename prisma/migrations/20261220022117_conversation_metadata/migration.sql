-- AlterTable
ALTER TABLE "Conversation" ADD COLUMN     "metadata" JSON NOT NULL DEFAULT '{}';
