"use client";

import { useQuery } from "@tanstack/react-query";
import { KeyRound } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { ApiKeyView } from "@/lib/auth/api-keys.ts";
import type { Page } from "@/lib/core/page.ts";
import { useChange } from "../admin/entries.ts";
import { api } from "../api.ts";
import { Button } from "../ui/button.tsx";
import { DateTime } from "../ui/date-time.tsx";
import { ConfirmDialog } from "../ui/dialog.tsx";
import { EmptyState } from "../ui/empty-state.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Row, Rows } from "../ui/rows.tsx";

/** One user's API keys, for that user or for an admin. */
export function KeyList({ userId, emptyHint }: { userId: string; emptyHint: string }): ReactNode {
  const path = `/users/${userId}/keys`;
  const keys = useQuery({ queryKey: ["keys", userId], queryFn: () => api.get<Page<ApiKeyView>>(path) });
  const revoke = useChange((id: string) => api.delete(`${path}/${id}`));
  const [revoking, setRevoking] = useState<ApiKeyView>();
  return (
    <>
      <Loaded query={keys}>
        {({ data }) =>
          data.length === 0 ? (
            <div className="rounded-xl border">
              <EmptyState icon={KeyRound} title="No API keys">
                {emptyHint}
              </EmptyState>
            </div>
          ) : (
            <Rows label="API keys">
              {data.map((key) => (
                <Row
                  key={key.id}
                  title={key.name}
                  description={
                    <>
                      Ends in {key.hint} · created <DateTime at={key.createdAt} dateOnly />
                    </>
                  }
                >
                  <Button size="sm" aria-label={`Revoke ${key.name}`} onClick={() => setRevoking(key)}>
                    Revoke
                  </Button>
                </Row>
              ))}
            </Rows>
          )
        }
      </Loaded>
      {revoking && (
        <ConfirmDialog
          title={`Revoke ${revoking.name}?`}
          description="Whatever uses this key stops working at once."
          action="Revoke"
          onConfirm={() => revoke.mutateAsync(revoking.id)}
          onClose={() => setRevoking(undefined)}
        />
      )}
    </>
  );
}
