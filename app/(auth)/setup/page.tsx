import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import type { SearchProps } from "@/app/viewer.ts";
import { AuthCard } from "@/components/auth/auth-card.tsx";
import { SetupForm } from "@/components/auth/setup-form.tsx";
import { loadCatalog } from "@/lib/catalog/catalog.ts";
import { hasAdmin, isSetupTokenValid } from "@/lib/people/first-admin.ts";

export const metadata: Metadata = { title: "Set up", referrer: "same-origin" };

export default async function SetupPage({ searchParams }: SearchProps): Promise<ReactNode> {
  const token = String((await searchParams).token ?? "");
  if (await hasAdmin()) redirect("/sign-in");
  if (!(await isSetupTokenValid(token))) {
    const intro =
      "To create the first admin, open the one-time link in the terminal where Switchboard was started. Each start prints a new one.";
    return <AuthCard title="Open your setup link" intro={intro} />;
  }
  const hasModel = (await loadCatalog()).models.size > 0;
  return (
    <AuthCard title="Create the first admin" intro="This account sets up models and agents for your team.">
      <SetupForm token={token} destination={hasModel ? "/" : "/connect"} />
    </AuthCard>
  );
}
