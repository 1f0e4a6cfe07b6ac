CREATE OR REPLACE FUNCTION require_lease(root_id text, own_fence int) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM FROM "Run" WHERE id = root_id AND fence = own_fence FOR NO KEY UPDATE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'Another process has taken over this run.' USING ERRCODE = 'SB001';
  END IF;
END $$;
