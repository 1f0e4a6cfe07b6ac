"use client";

import { Plus, Users } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { EntryView } from "@/lib/catalog/shapes.ts";
import { useEntries } from "../../data/entries.ts";
import { usePeople } from "../../data/people.ts";
import { Button } from "../../ui/button.tsx";
import { EmptyState } from "../../ui/empty-state.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { Section } from "../../ui/page.tsx";
import { Row, Rows } from "../../ui/rows.tsx";
import { EntryMenu } from "../entry-menu.tsx";
import { UsedBy } from "../used-by.tsx";
import { GroupDialog } from "./group-dialog.tsx";
import { MembersDialog } from "./members-dialog.tsx";

function GroupRow({ group }: { group: EntryView<"groups"> }): ReactNode {
  const size = usePeople().data?.filter(({ groups }) => groups.includes(group.key)).length;
  const [open, setOpen] = useState<"edit" | "members">();
  const close = (): void => setOpen(undefined);
  const uses = group.dependants.length > 0 && (
    <>
      {group.description && " · "}
      <UsedBy brief dependants={group.dependants} />
    </>
  );
  return (
    <Row
      title={group.name}
      description={
        (group.description || uses) && (
          <>
            {group.description}
            {uses}
          </>
        )
      }
    >
      {size !== undefined && <span>{size === 1 ? "1 person" : `${size} people`}</span>}
      <Button size="sm" aria-label={`Members of ${group.name}`} onClick={() => setOpen("members")}>
        Members
      </Button>
      <EntryMenu
        kind="groups"
        entry={group}
        name={group.name}
        description="Its members keep their accounts."
        onEdit={() => setOpen("edit")}
      />
      {open === "edit" && <GroupDialog group={group} onClose={close} />}
      {open === "members" && <MembersDialog group={group} onClose={close} />}
    </Row>
  );
}

export function GroupList(): ReactNode {
  const [creating, setCreating] = useState(false);
  return (
    <Section
      title="Groups"
      description="A group can have agents, knowledge and a budget of its own."
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
          New group
        </Button>
      }
    >
      <Loaded query={useEntries("groups")}>
        {(groups) =>
          groups.length === 0 ? (
            <EmptyState icon={Users} title="No groups yet">
              Create one for a team, add its members, and then choose it in an agent's editor.
            </EmptyState>
          ) : (
            <Rows label="Groups">
              {groups.map((group) => (
                <GroupRow key={group.key} group={group} />
              ))}
            </Rows>
          )
        }
      </Loaded>
      {creating && <GroupDialog onClose={() => setCreating(false)} />}
    </Section>
  );
}
