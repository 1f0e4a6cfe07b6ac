-- A query's embedding is stored as a child run, but would distort the count and the latency of runs.
DROP TRIGGER count_ended_run ON "Run";

-- Deferred, so that it sees the status and the children as the transaction leaves them.
CREATE CONSTRAINT TRIGGER count_ended_run AFTER UPDATE OF "finishedAt" ON "Run" DEFERRABLE INITIALLY DEFERRED FOR EACH ROW
  WHEN (OLD."finishedAt" IS NULL AND NEW."finishedAt" IS NOT NULL AND NEW.purpose <> 'embedding')
  EXECUTE FUNCTION count_ended_run();
