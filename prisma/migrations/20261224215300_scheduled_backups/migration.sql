-- CreateTable
CREATE TABLE "Backup" (
    "id" SERIAL NOT NULL,
    "startedAt" TIMESTAMPTZ(3) NOT NULL,
    "host" TEXT NOT NULL,
    "file" TEXT NOT NULL,
    "bytes" BIGINT,
    "error" TEXT,

    CONSTRAINT "Backup_pkey" PRIMARY KEY ("id")
);
