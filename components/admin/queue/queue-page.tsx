"use client";

import { useInfiniteQuery } from "@tanstack/react-query";
import { ListOrdered } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { QueueView } from "@/lib/queue/admin.ts";
import { api } from "../../api/client.ts";
import { EmptyState } from "../../ui/empty-state.tsx";
import { Select } from "../../ui/form.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { NextPageButton } from "../../ui/next-page-button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { Page, Section } from "../../ui/page.tsx";
import { Row, Rows } from "../../ui/rows.tsx";
import { QueuedRun, STATES } from "./queued-run.tsx";

function Workers({ workers, otherJobs }: QueueView): ReactNode {
  return (
    <Section
      title="Workers"
      description="These carry out queued runs. Every server is one, and the worker command adds more."
    >
      <Rows label="Workers">
        {workers.map(({ host, queues }, index) => (
          <Row
            key={index}
            title={host}
            description={queues.length > 0 ? `Queues: ${queues.join(", ")}` : "Every queue"}
          />
        ))}
      </Rows>
      {otherJobs.length > 0 && (
        <Rows label="Other jobs">
          {otherJobs.map(({ task, waiting, failed }) => (
            <Row key={task} title={task} description={`${waiting} waiting, ${failed} given up`} />
          ))}
        </Rows>
      )}
    </Section>
  );
}

function Unserved({ data, workers }: QueueView): ReactNode {
  const isServed = (name: string): boolean =>
    workers.some(({ queues }) => queues.length === 0 || queues.includes(name));
  const names = new Set(data.flatMap(({ status, queue }) => (status === "queued" && !isServed(queue) ? queue : [])));
  return (
    names.size > 0 && <Notice tone="warning">No worker serves {[...names].join(", ")}, so those runs will wait.</Notice>
  );
}

export function QueuePage(): ReactNode {
  const [status, setStatus] = useState("");
  const query = useInfiniteQuery({
    queryKey: ["queue", status],
    queryFn: ({ pageParam }) => api.get("/queue", { query: { cursor: pageParam, status } }),
    initialPageParam: "",
    getNextPageParam: (page) => page.nextCursor,
    refetchInterval: 2000,
  });
  const filter = (
    <Select aria-label="Status" value={status} onChange={(event) => setStatus(event.target.value)}>
      <option value="">Any status</option>
      {Object.entries(STATES).map(([value, { label }]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </Select>
  );
  return (
    <Page title="Queue" description="Runs that were sent to the background or scheduled for later." actions={filter}>
      <Loaded query={query}>
        {({ pages }) => {
          const view = { ...(pages[0] as QueueView), data: pages.flatMap((page) => page.data) };
          return (
            <>
              <Unserved {...view} />
              {view.data.length === 0 ? (
                <EmptyState icon={ListOrdered} title={status ? "No queued run has this status" : "No queued runs"}>
                  Use the clock beside Send in a chat, or queue a run through the API.
                </EmptyState>
              ) : (
                <Rows label="Queued runs">
                  {view.data.map((run) => (
                    <QueuedRun key={run.id} run={run} />
                  ))}
                </Rows>
              )}
              <NextPageButton query={query}>Show more</NextPageButton>
              <Workers {...view} />
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
