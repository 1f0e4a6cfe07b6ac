import { randomUUID } from "node:crypto";
import { NextRequest } from "next/server.js";
import NextAuth, { CredentialsSignin, type NextAuthConfig } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { endSignIn, SIGN_IN_SECONDS, signInSecret, tokensOfCookies, userOfToken } from "../../access/authenticate.ts";
import { isFromAnotherSite, publicOrigin } from "../../catalog/public-address.ts";
import { isSwitchboardError } from "../../core/errors.ts";
import { log } from "../../core/log.ts";
import { errorResponse } from "../../http/error-response.ts";
import { MAX_PUBLIC_BODY_BYTES, readBytes } from "../../http/read-body.ts";
import { identityOf, ssoProviders } from "./sso-providers.ts";
import { userOfIdentity } from "./user-of-identity.ts";
import { userOfPassword } from "./user-of-password.ts";

async function config(request: NextRequest | undefined): Promise<NextAuthConfig> {
  return {
    secret: signInSecret(),
    basePath: "/api/auth",
    trustHost: true,
    session: { strategy: "jwt", maxAge: SIGN_IN_SECONDS },
    pages: { signIn: "/sign-in", error: "/sign-in" },
    logger: {
      error(err) {
        if ((err as { type?: string }).type !== "CredentialsSignin") log.warn({ err }, "Sign-in failed");
      },
    },
    providers: [
      Credentials({
        credentials: { email: {}, password: {} },
        async authorize({ email, password }) {
          const user = await userOfPassword(String(email), String(password)).catch((error: unknown) => {
            // next-auth passes only this error's code on to the browser.
            throw isSwitchboardError(error) ? Object.assign(new CredentialsSignin(), { code: error.code }) : error;
          });
          return user ? { id: user.id, epoch: user.signInEpoch } : null;
        },
      }),
      ...(await ssoProviders(request?.nextUrl.pathname)),
    ],
    callbacks: {
      async signIn({ user, account, profile }) {
        if (account?.type !== "oidc") return true;
        const outcome = await userOfIdentity(await identityOf(account, profile));
        if (typeof outcome === "string") return `/sign-in?error=${outcome}`;
        // Without an adapter, next-auth hands this same object on to `jwt`.
        Object.assign(user, { id: outcome.id, epoch: outcome.signInEpoch });
        return true;
      },
      async jwt({ token, user }) {
        if (user && "epoch" in user) return { sub: user.id, epoch: user.epoch, signIn: randomUUID() };
        // A cookie whose sign-in has ended must not be renewed, or it could outlive the record of that.
        return (await userOfToken(token)) ? token : null;
      },
    },
  };
}

const { handlers } = NextAuth(config);

/** next-auth sees only the cookie that goes with the present address, and not one from before that was changed. */
async function endSignIns(headers: Headers): Promise<void> {
  if (await isFromAnotherSite(headers)) return;
  for (const token of await tokensOfCookies(headers)) await endSignIn(token);
}

/** Next reports its own listening address as the request's; redirects and cookies need the one the browser used. */
export async function handleSignIn(request: NextRequest): Promise<Response> {
  const method = request.method === "POST" ? "POST" : "GET";
  try {
    const url = new URL(request.nextUrl.pathname + request.nextUrl.search, await publicOrigin(request.headers));
    const body = method === "POST" ? await readBytes(request, MAX_PUBLIC_BODY_BYTES) : undefined;
    const seenByBrowser = new NextRequest(url, { method, headers: request.headers, body });
    const response = await handlers[method](Object.defineProperty(seenByBrowser, "url", { value: url.href }));
    if (method === "POST" && url.pathname.startsWith("/api/auth/signout")) await endSignIns(request.headers);
    return response;
  } catch (error) {
    return errorResponse(error);
  }
}
