import { keepPreviousData, type UseInfiniteQueryResult, useInfiniteQuery } from "@tanstack/react-query";
import type { Page } from "@/lib/core/page.ts";
import { api } from "./api.ts";
import { type Params, toQuery } from "./to-query.ts";

/** An item that moves in the order between two requests could be on both pages. */
export function joinPages<Item extends { id: unknown }>({ pages }: { pages: Page<Item>[] }): Item[] {
  return [...new Map(pages.flatMap(({ data }) => data).map((item) => [item.id, item])).values()];
}

/** The items of the pages read so far. They stay in sight while those for other `params` load. */
export function usePages<Item extends { id: unknown }>(
  queryKey: unknown[],
  path: string,
  params: Params,
): UseInfiniteQueryResult<Item[]> {
  return useInfiniteQuery({
    queryKey: [...queryKey, params],
    queryFn: ({ pageParam: cursor }) => api.get<Page<Item>>(`${path}?${toQuery({ ...params, cursor })}`),
    initialPageParam: "",
    getNextPageParam: (page) => page.nextCursor,
    select: joinPages,
    placeholderData: keepPreviousData,
    staleTime: 0,
  });
}
