"use client";

import type { ReactNode } from "react";
import { useEntries } from "../data/entries.ts";
import { usePeople } from "../data/people.ts";
import { Page } from "../ui/page.tsx";
import type { Choices } from "./run-filters.tsx";
import { RunList } from "./run-list.tsx";

export function AllRuns(): ReactNode {
  const choices: Choices = {
    user: usePeople().data?.map(({ id, name }) => [id, name]) ?? [],
    group: useEntries("groups").data?.map(({ key, name }) => [key, name ?? key]),
    agent: useEntries("agents").data?.map(({ key, name }) => [key, name]) ?? [],
    model: useEntries("models").data?.map(({ key }) => [key, key]) ?? [],
    provider: useEntries("providers").data?.map(({ key }) => [key, key]) ?? [],
  };
  return (
    <Page title="Runs" description="What each run did, how long it took and what it cost, with its children.">
      <RunList choices={choices} />
    </Page>
  );
}
