import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { type SearchProps, viewer } from "@/app/viewer.ts";
import { AuthCard } from "@/components/auth/auth-card.tsx";
import { SignInForm } from "@/components/auth/sign-in-form.tsx";
import { hasUsers } from "@/lib/auth/first-admin.ts";
import { localPath } from "@/lib/auth/origin.ts";

export const metadata: Metadata = { title: "Sign in" };

export default async function SignInPage({ searchParams }: SearchProps): Promise<ReactNode> {
  const destination = localPath((await searchParams).next);
  if (await viewer()) redirect(destination);
  if (!(await hasUsers())) redirect("/setup");
  return (
    <AuthCard title="Sign in">
      <SignInForm destination={destination} />
    </AuthCard>
  );
}
