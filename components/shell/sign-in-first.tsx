"use client";

import { redirect, usePathname, useSearchParams } from "next/navigation";

/** Sends a stranger to sign in, and back here afterwards. A layout is not told its address, but a client component is. */
export function SignInFirst(): never {
  const query = useSearchParams().toString();
  const here = usePathname() + (query && `?${query}`);
  redirect(here === "/" ? "/sign-in" : `/sign-in?next=${encodeURIComponent(here)}`);
}
