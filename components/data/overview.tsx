"use client";

import { useQuery } from "@tanstack/react-query";
import { createContext, type ReactNode, use } from "react";
import type { Overview } from "@/lib/people/overview.ts";
import { api } from "../api/client.ts";

export const overviewKey = ["overview"];

const OverviewContext = createContext<Overview | undefined>(undefined);

export function OverviewProvider({ initial, children }: { initial: Overview; children: ReactNode }): ReactNode {
  // Not kept once unused, so that coming back from a page that changed it starts from the server's fresh copy.
  const { data } = useQuery({
    queryKey: overviewKey,
    queryFn: () => api.get("/me"),
    initialData: initial,
    gcTime: 0,
  });
  return <OverviewContext value={data}>{children}</OverviewContext>;
}

export function useOverview(): Overview {
  const overview = use(OverviewContext);
  if (!overview) throw new Error("useOverview needs an OverviewProvider above it.");
  return overview;
}

/** False outside the chat, where only admins see runs. */
export function useHidesDelegation(): boolean {
  return use(OverviewContext)?.hideDelegation ?? false;
}

/** Makes an address to hand to someone else, who may not reach the one in this browser's address bar. */
export function usePublicLink(): (path: string) => string {
  const { publicUrl } = useOverview();
  return (path) => (publicUrl ?? location.origin) + path;
}
