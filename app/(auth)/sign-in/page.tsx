import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { type SearchProps, viewer } from "@/app/viewer.ts";
import { AuthCard } from "@/components/auth/auth-card.tsx";
import { SignInForm } from "@/components/auth/sign-in-form.tsx";
import { SignInRefusal } from "@/components/auth/sign-in-refusal.tsx";
import { SsoButtons } from "@/components/auth/sso-buttons.tsx";
import { localPath } from "@/lib/access/origin.ts";
import { hasAdmin } from "@/lib/people/first-admin.ts";
import { ssoChoices } from "@/lib/people/sign-in/sso-providers.ts";

export const metadata: Metadata = { title: "Sign in" };

export default async function SignInPage({ searchParams }: SearchProps): Promise<ReactNode> {
  const { next, error } = await searchParams;
  const destination = localPath(next);
  if (await viewer()) redirect(destination);
  if (!(await hasAdmin())) redirect("/setup");
  return (
    <AuthCard title="Sign in">
      {error && <SignInRefusal reason={String(error)} />}
      <SsoButtons providers={await ssoChoices()} destination={destination} />
      <SignInForm destination={destination} />
    </AuthCard>
  );
}
