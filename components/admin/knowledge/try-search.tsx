import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api } from "../../api/client.ts";
import { PassageList } from "../../chat/content/passage.tsx";
import { Button } from "../../ui/button.tsx";
import { Form, FormError, Input } from "../../ui/form.tsx";
import { Section } from "../../ui/page.tsx";

export function TrySearch({ baseKey }: { baseKey: string }): ReactNode {
  const search = useMutation({
    mutationFn: (query: string) =>
      api.post("/knowledge/{key}/search", { params: { key: baseKey }, body: { query, limit: 6 } }),
  });
  const hits = search.data?.data;
  return (
    <Section title="Try a search" description="Shows the passages that an agent would get, best first.">
      <Form onSubmit={({ query = "" }) => search.mutate(query)} error={search.error} className="grid gap-3">
        <div className="flex gap-2">
          <Input name="query" aria-label="Question or words" placeholder="Question or words" autoComplete="off" />
          <Button type="submit" busy={search.isPending}>
            Search
          </Button>
        </div>
        <FormError />
      </Form>
      {hits && (
        <div aria-live="polite" className="rounded-xl border p-4">
          {hits.length > 0 ? <PassageList passages={hits} /> : <p className="text-muted">No passage matches.</p>}
        </div>
      )}
    </Section>
  );
}
