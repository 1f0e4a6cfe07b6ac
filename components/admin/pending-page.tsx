import type { ReactNode } from "react";
import { Loaded, type LoadedProps } from "../ui/loaded.tsx";
import { Page, type PageProps } from "../ui/page.tsx";

type PendingPageProps = Pick<PageProps, "title" | "back" | "wide"> & Pick<LoadedProps<unknown>, "query">;

/** Stands in for an editor whose entry is still loading, or could not be loaded. */
export function PendingPage({ query, ...page }: PendingPageProps): ReactNode {
  return (
    <Page {...page}>
      <Loaded query={query}>{() => null}</Loaded>
    </Page>
  );
}
