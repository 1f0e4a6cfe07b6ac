import { useQuery } from "@tanstack/react-query";
import type { AgentChoice, Overview } from "@/lib/catalog/overview.ts";
import { api } from "../../api.ts";
import { overviewKey } from "../../shell/overview.tsx";

/** The chat has these already. The playground, which has no overview, fetches them. */
export function useAgentChoices(): AgentChoice[] {
  const { data } = useQuery({ queryKey: overviewKey, queryFn: () => api.get<Overview>("/me"), refetchOnMount: false });
  return data?.agents ?? [];
}
