"use client";

import { useMutation } from "@tanstack/react-query";
import { signIn } from "next-auth/react";
import type { ReactNode } from "react";
import type { SsoChoice } from "@/lib/people/sign-in/sso-providers.ts";
import { Button } from "../ui/button.tsx";
import { Notice } from "../ui/notice.tsx";
import { throughAuth } from "./through-auth.ts";

interface SsoButtonsProps {
  providers: SsoChoice[];
  destination: string;
  /** No password form follows. */
  alone?: boolean;
}

export function SsoButtons({ providers, destination, alone }: SsoButtonsProps): ReactNode {
  const attempt = useMutation({
    mutationFn: (id: string) => throughAuth(() => signIn(id, { redirectTo: destination })),
  });
  if (providers.length === 0) return null;
  return (
    <div className="grid grid-cols-1 gap-2">
      {attempt.error && <Notice tone="danger">{attempt.error.message}</Notice>}
      {providers.map(({ id, name }) => (
        <Button key={id} busy={attempt.isPending && attempt.variables === id} onClick={() => attempt.mutate(id)}>
          <span className="truncate">Continue with {name}</span>
        </Button>
      ))}
      {!alone && (
        <p className="mt-2 mb-4 flex items-center gap-3 text-[13px] text-muted before:flex-1 before:border-t after:flex-1 after:border-t">
          or
        </p>
      )}
    </div>
  );
}
