"use client";

import type { ReactNode } from "react";
import { AuthCard } from "@/components/auth/auth-card.tsx";
import { Button } from "@/components/ui/button.tsx";

export default function ErrorPage(): ReactNode {
  return (
    <AuthCard
      title="This page could not be shown"
      intro="Your conversations are safe. If reloading does not help, the server's log has the cause."
    >
      <Button variant="primary" onClick={() => location.reload()}>
        Reload
      </Button>
    </AuthCard>
  );
}
