-- The server works out what caching saved, with the code that prices the call.
DROP TRIGGER set_cache_savings ON "LedgerEntry";
DROP FUNCTION set_cache_savings();
DROP FUNCTION cache_savings("LedgerEntry");
