"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { Link2 } from "lucide-react";
import type { ReactNode } from "react";
import { api } from "../api/client.ts";
import { usePublicLink } from "../data/overview.tsx";
import { Button } from "../ui/button.tsx";
import { CopyField } from "../ui/copy-field.tsx";
import { DateTime } from "../ui/date-time.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Notice } from "../ui/notice.tsx";

export function ShareDialog({ conversationId, onClose }: { conversationId: string; onClose(): void }): ReactNode {
  const publicLink = usePublicLink();
  const params = { id: conversationId };
  const links = useQuery({
    queryKey: ["shares", conversationId],
    queryFn: () => api.get("/conversations/{id}/shares", { params }),
  });
  const change = useMutation({
    mutationFn: async ({ revoke }: { revoke?: string }) => {
      if (revoke) await api.delete("/conversations/{id}/shares/{shareId}", { params: { ...params, shareId: revoke } });
      else await api.post("/conversations/{id}/shares", { params });
    },
    onSettled: () => links.refetch(),
  });
  const isBusyWith = (id?: string): boolean => change.isPending && change.variables.revoke === id;
  return (
    <Dialog
      title="Share this conversation"
      description="Signed-in colleagues with the link can read the messages as they are now, with the data in their charts and the names of cited documents. Later messages, files, reasoning, tool calls and costs are left out."
      onClose={onClose}
    >
      <div className="grid grid-cols-1 gap-4">
        <Loaded query={links}>
          {({ data }) =>
            data.length === 0 ? (
              <p className="rounded-xl border px-4 py-3 text-muted">It is not shared with anyone.</p>
            ) : (
              <ul aria-label="Links" className="divide-y rounded-xl border">
                {data.map(({ id, createdAt }) => (
                  <li key={id} className="grid grid-cols-1 gap-2 p-3">
                    <CopyField label="Link" value={publicLink(`/share/${id}`)} />
                    <div className="flex items-center justify-between gap-2 text-[13px] text-muted">
                      <DateTime at={createdAt} />
                      <Button size="sm" busy={isBusyWith(id)} onClick={() => change.mutate({ revoke: id })}>
                        Revoke
                      </Button>
                    </div>
                  </li>
                ))}
              </ul>
            )
          }
        </Loaded>
        {change.error && <Notice tone="danger">{change.error.message}</Notice>}
        <Button
          variant="primary"
          icon={Link2}
          className="justify-self-end"
          busy={isBusyWith()}
          onClick={() => change.mutate({})}
        >
          {links.data?.data.length ? "Create another link" : "Create link"}
        </Button>
      </div>
    </Dialog>
  );
}
