import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Deployment } from "@/lib/deployment/shapes.ts";
import { api } from "../../api/client.ts";

export function useDeployment(): UseQueryResult<Deployment> {
  return useQuery({
    queryKey: ["deployment"],
    queryFn: () => api.get("/deployment"),
    staleTime: 0,
    refetchInterval: ({ state }) => (["off", "waiting"].includes(state.data?.backups.state ?? "off") ? 30_000 : 2000),
  });
}
