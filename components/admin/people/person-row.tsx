"use client";

import type { ReactNode } from "react";
import type { UserView } from "@/lib/people/shapes.ts";
import { useOverview } from "../../data/overview.tsx";
import { stateOf } from "../../data/people.ts";
import { Badge } from "../../ui/badge.tsx";
import { DateTime } from "../../ui/date-time.tsx";
import { Row } from "../../ui/rows.tsx";
import { PersonMenu } from "./person-menu.tsx";

const TONES = { Active: "accent", Invited: "warning", Deactivated: "neutral" } as const;

export function PersonRow({ person, groups }: { person: UserView; groups: string[] }): ReactNode {
  const isSelf = useOverview().user.id === person.id;
  const state = stateOf(person);
  return (
    <Row
      title={person.name}
      badges={
        <>
          {isSelf && <Badge>You</Badge>}
          {person.hasSso && <Badge>SSO</Badge>}
        </>
      }
      description={[person.email, groups.join(", ")].filter(Boolean).join(" · ")}
    >
      <span className="lg:w-14">{person.role === "admin" ? "Admin" : "Member"}</span>
      <span className="lg:w-22">
        <Badge tone={TONES[state]}>{state}</Badge>
      </span>
      <span className="lg:w-38">
        {person.lastSignInAt ? (
          <>
            Signed in <DateTime at={person.lastSignInAt} dateOnly />
          </>
        ) : (
          "Never signed in"
        )}
      </span>
      <PersonMenu person={person} isSelf={isSelf} />
    </Row>
  );
}
