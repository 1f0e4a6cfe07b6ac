import { signIn } from "next-auth/react";

/** Signs in, and then loads `destination` afresh. */
export async function signInWithPassword(
  email: string | undefined,
  password: string | undefined,
  destination: string,
): Promise<void> {
  const { error } = await signIn("credentials", { email, password, redirect: false, redirectTo: "/" });
  if (error === "CredentialsSignin") throw new Error("That email and password do not match an account.");
  if (error) throw new Error("Signing in failed on the server. Try again.");
  location.assign(destination);
}
