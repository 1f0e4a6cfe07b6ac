-- AlterTable
ALTER TABLE "Approval" ADD COLUMN     "arguments" JSON;
