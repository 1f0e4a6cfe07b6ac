import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { ApiError } from "../api/request.ts";
import { Button } from "./button.tsx";
import { Notice } from "./notice.tsx";
import { Skeleton } from "./skeleton.tsx";

export interface LoadedProps<Data> {
  query: Pick<UseQueryResult<Data>, "data" | "error"> & { refetch(): unknown };
  children(data: Data): ReactNode;
}

/** The loading and error states of a query. Data that has been shown stays when a later refresh fails. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (query.error) {
    const isFinal = query.error instanceof ApiError && [400, 403, 404].includes(query.error.status);
    const retry = !isFinal && (
      <Button size="sm" onClick={() => query.refetch()}>
        Try again
      </Button>
    );
    return (
      <Notice tone="danger" action={retry}>
        {query.error.message}
      </Notice>
    );
  }
  return (
    <div role="status" aria-label="Loading" className="grid gap-2">
      <Skeleton className="h-14" />
      <Skeleton className="h-14" />
      <Skeleton className="h-14" />
    </div>
  );
}
