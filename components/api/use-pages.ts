import { keepPreviousData, type UseInfiniteQueryResult, useInfiniteQuery } from "@tanstack/react-query";
import type { Page } from "@/lib/core/page.ts";

/** An item that moves in the order between two requests could be on both pages. */
export function joinPages<Item extends { id: unknown }>({ pages }: { pages: Page<Item>[] }): Item[] {
  return [...new Map(pages.flatMap(({ data }) => data).map((item) => [item.id, item])).values()];
}

/** The items of the pages read so far. They stay in sight while those for another key load. */
export function usePages<Item extends { id: unknown }>(
  queryKey: unknown[],
  load: (cursor: string) => Promise<Page<Item>>,
): UseInfiniteQueryResult<Item[]> {
  return useInfiniteQuery({
    queryKey,
    queryFn: ({ pageParam: cursor }) => load(cursor),
    initialPageParam: "",
    getNextPageParam: (page) => page.nextCursor,
    select: joinPages,
    placeholderData: keepPreviousData,
    staleTime: 0,
  });
}
