-- AlterTable
ALTER TABLE "Workspace" ADD COLUMN     "budgetWebhook" JSON;

-- CreateTable
CREATE TABLE "BudgetAlert" (
    "id" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "budgetKey" TEXT NOT NULL,
    "scope" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "period" TEXT NOT NULL,
    "resetsAt" TIMESTAMPTZ(3) NOT NULL,
    "threshold" INTEGER NOT NULL,
    "limitNano" BIGINT NOT NULL,
    "spentNano" BIGINT NOT NULL,
    "dismissedBy" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "BudgetAlert_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "BudgetAlert_resetsAt_budgetKey_scope_subject_period_thresho_key" ON "BudgetAlert"("resetsAt", "budgetKey", "scope", "subject", "period", "threshold", "limitNano");
