import { signIn } from "next-auth/react";
import { throughAuth } from "./through-auth.ts";

/** Signs in, and then loads `destination` afresh, if there is one. */
export async function signInWithPassword(
  email: string | undefined,
  password: string | undefined,
  destination?: string,
): Promise<void> {
  const { error, code } = await throughAuth(() =>
    signIn("credentials", { email, password, redirect: false, redirectTo: "/" }),
  );
  if (code === "too_fast")
    throw new Error("Too many sign-in attempts. Wait 15 minutes, or ask an admin for a reset link.");
  if (code === "forbidden") throw new Error("This workspace requires single sign-on.");
  if (error === "CredentialsSignin") throw new Error("That email and password do not match an account.");
  if (error === "MissingCSRF")
    throw new Error(
      "The browser did not keep the sign-in cookie. Open Switchboard at its public address, and allow cookies.",
    );
  if (error) throw new Error("Signing in failed on the server. Try again.");
  if (destination) location.assign(destination);
}
