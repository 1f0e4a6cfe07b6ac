import { type UseMutationResult, type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { UserChanges, UserView } from "@/lib/people/shapes.ts";
import { api } from "../api/client.ts";
import { useChange } from "./entries.ts";

export function usePeople(): UseQueryResult<UserView[]> {
  return useQuery({ queryKey: ["people"], queryFn: async () => (await api.get("/users")).data });
}

export function useUpdatePerson(id: string): UseMutationResult<UserView, Error, UserChanges> {
  return useChange((changes: UserChanges) => api.patch("/users/{id}", { params: { id }, body: changes }));
}

export function stateOf({ active, hasPassword, hasSso, lastSignInAt }: UserView): "Active" | "Invited" | "Deactivated" {
  if (!active) return "Deactivated";
  return hasPassword || hasSso || lastSignInAt ? "Active" : "Invited";
}
