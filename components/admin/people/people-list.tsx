"use client";

import { UserPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { UserView } from "@/lib/people/shapes.ts";
import { stateOf, usePeople } from "../../data/people.ts";
import { Button } from "../../ui/button.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { matchesSearch } from "../../ui/matches-search.ts";
import { Rows } from "../../ui/rows.tsx";
import { SearchInput } from "../../ui/search-input.tsx";
import { useGroupName } from "../groups.tsx";
import { NoMatch } from "../no-match.tsx";
import { InviteDialog } from "./invite-dialog.tsx";
import { PersonRow } from "./person-row.tsx";

const PAGE_SIZE = 100;

export function PeopleList(): ReactNode {
  const people = usePeople();
  const groupName = useGroupName();
  const [search, setSearch] = useState("");
  const [limit, setLimit] = useState(PAGE_SIZE);
  const [inviting, setInviting] = useState(false);
  const groupsOf = (person: UserView): string[] => person.groups.map(groupName);

  const list = (everyone: UserView[]): ReactNode => {
    const found = everyone.filter((person) =>
      matchesSearch(search, [person.name, person.email, person.role, stateOf(person), ...groupsOf(person)]),
    );
    if (found.length === 0) {
      return (
        <NoMatch title="Nobody matches" onClear={() => setSearch("")}>
          Search by name, email, role, group or state.
        </NoMatch>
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
        <SearchInput label="Search people" className="max-w-xs flex-1" value={search} onChange={setSearch} />
        <Button variant="primary" icon={UserPlus} onClick={() => setInviting(true)}>
          Invite
        </Button>
      </div>
      <Loaded query={people}>{list}</Loaded>
      {inviting && <InviteDialog onClose={() => setInviting(false)} />}
    </div>
  );
}
