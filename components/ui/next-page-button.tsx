import type { UseInfiniteQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "./button.tsx";
import { Notice } from "./notice.tsx";

interface NextPageButtonProps {
  query: Pick<
    UseInfiniteQueryResult,
    "hasNextPage" | "isFetchingNextPage" | "fetchNextPage" | "isFetchNextPageError" | "error"
  >;
  children: ReactNode;
}

/** Shown while a list has another page, with the reason if that page did not load. */
export function NextPageButton({ query, children }: NextPageButtonProps): ReactNode {
  if (!query.hasNextPage) return null;
  return (
    <>
      {query.isFetchNextPageError && <Notice tone="danger">{query.error?.message}</Notice>}
      <Button className="justify-self-center" busy={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
        {children}
      </Button>
    </>
  );
}
