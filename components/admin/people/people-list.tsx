"use client";

import { Search, UserPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { UserView } from "@/lib/auth/shapes.ts";
import { Button } from "../../ui/button.tsx";
import { EmptyState } from "../../ui/empty-state.tsx";
import { Input } from "../../ui/form.tsx";
import { useEntries } from "../entries.ts";
import { Loaded } from "../loaded.tsx";
import { Rows } from "../rows.tsx";
import { InviteDialog } from "./invite-dialog.tsx";
import { matches, stateOf, usePeople } from "./people.ts";
import { PersonRow } from "./person-row.tsx";

const PAGE_SIZE = 100;

export function PeopleList(): ReactNode {
  const people = usePeople();
  const groups = useEntries("groups").data;
  const [search, setSearch] = useState("");
  const [limit, setLimit] = useState(PAGE_SIZE);
  const [inviting, setInviting] = useState(false);
  const groupsOf = (person: UserView): string[] =>
    person.groups.map((key) => groups?.find((group) => group.key === key)?.name ?? key);

  const list = (everyone: UserView[]): ReactNode => {
    const found = everyone.filter((person) =>
      matches(search, [person.name, person.email, person.role, stateOf(person), ...groupsOf(person)]),
    );
    if (found.length === 0) {
      return (
        <EmptyState
          icon={Search}
          title="Nobody matches"
          action={<Button onClick={() => setSearch("")}>Clear search</Button>}
        >
          Search by name, email, role, group or state.
        </EmptyState>
      );
    }
    return (
      <>
        <Rows label="People">
          {found.slice(0, limit).map((person) => (
            <PersonRow key={person.id} person={person} groups={groupsOf(person)} />
          ))}
        </Rows>
        {found.length > limit && (
          <Button className="justify-self-center" onClick={() => setLimit(limit + PAGE_SIZE)}>
            Show more
          </Button>
        )}
      </>
    );
  };

  return (
    <div className="grid grid-cols-1 gap-4">
      <div className="flex justify-between gap-2">
        <Input
          type="search"
          aria-label="Search people"
          placeholder="Search people"
          className="max-w-xs"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        <Button variant="primary" icon={UserPlus} onClick={() => setInviting(true)}>
          Invite
        </Button>
      </div>
      <Loaded query={people}>{list}</Loaded>
      {inviting && <InviteDialog onClose={() => setInviting(false)} />}
    </div>
  );
}
