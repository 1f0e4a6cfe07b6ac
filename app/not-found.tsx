import Link from "next/link";
import type { ReactNode } from "react";
import { AuthCard } from "@/components/auth/auth-card.tsx";
import { buttonClass } from "@/components/ui/button.tsx";

export default function NotFound(): ReactNode {
  return (
    <AuthCard title="Page not found" intro="Nothing is at this address. It may have been deleted.">
      <Link href="/" className={buttonClass({ variant: "primary" })}>
        Go to the chat
      </Link>
    </AuthCard>
  );
}
