import type { z } from "zod";
import type { Actor } from "../access/actor.ts";
import { authenticate, bearerKey } from "../access/authenticate.ts";
import { isAdminOr, ROLE_WORDS } from "../access/roles.ts";
import { isFromAnotherSite } from "../catalog/public-address.ts";
import { SwitchboardError } from "../core/errors.ts";
import { inOneSlice } from "../core/slices.ts";
import { errorResponse } from "../http/error-response.ts";
import { MAX_BODY_BYTES, MAX_PUBLIC_BODY_BYTES, readJsonBody } from "../http/read-body.ts";
import { parse } from "../schemas/validate.ts";
import type { Contract, Multipart, ParamsOf, ResultOf } from "./contracts/contract.ts";
import { checkNarrowAccess } from "./narrow-access.ts";
import { countRate } from "./rates.ts";
import { readFiles } from "./read-files.ts";

type Parsed<Shape> = Shape extends z.ZodType ? z.output<Shape> : undefined;

export interface RouteInput<C extends Contract> {
  user: C["access"] extends "public" ? undefined : Actor;
  params: ParamsOf<C["path"]>;
  query: Parsed<C["query"]>;
  body: Parsed<C["body"]>;
  files: C["multipart"] extends Multipart ? [File, ...File[]] : undefined;
  request: Request;
}

export interface RouteHandler {
  (request: Request, context: { params: Promise<unknown> }): Promise<Response>;
  contract: Contract;
}

async function authorise({ access, also = [], method }: Contract, { headers }: Request): Promise<Actor | undefined> {
  if (access === "public") return undefined;
  const user = await authenticate(headers);
  if (!user)
    throw new SwitchboardError("unauthorized", "Sign in, or send a valid API key as `Authorization: Bearer KEY`.");
  if (method !== "GET" && !bearerKey(headers) && (await isFromAnotherSite(headers))) {
    throw new SwitchboardError("forbidden", "This request came from another site's page.");
  }
  if (access === "admin" && !isAdminOr(user, ...also)) {
    const allowed = ["admin" as const, ...also].map((role) => ROLE_WORDS[role].noun);
    throw new SwitchboardError("forbidden", `Only ${allowed.join(" or ")} can do this.`);
  }
  return user;
}

/**
 * Makes a route handler that authenticates, validates and maps errors, so that no route can forget to.
 * `handle` returns the data to send, a `Response` of its own, or nothing for a 204.
 */
export function route<C extends Contract>(
  contract: C,
  handle: (input: RouteInput<C>) => ResultOf<C> | Response | Promise<ResultOf<C> | Response>,
): RouteHandler {
  const handler = async (request: Request, context: { params: Promise<unknown> }): Promise<Response> => {
    try {
      const user = await authorise(contract, request);
      const params = await context.params;
      if (user) countRate(user.id, "requests");
      if (user) await checkNarrowAccess(contract, user, params);
      if (user && contract.method === "POST" && contract.streams) countRate(user.id, "runs");
      const query = contract.query && parse(contract.query, Object.fromEntries(new URL(request.url).searchParams));
      const { body: bodyShape } = contract;
      const json = bodyShape && (await readJsonBody(request, user ? MAX_BODY_BYTES : MAX_PUBLIC_BODY_BYTES));
      const body = bodyShape && (await inOneSlice(() => parse(bodyShape, json)));
      const files = contract.multipart && (await readFiles(request, contract.multipart));
      const result = await handle({ user, params, query, body, files, request } as RouteInput<C>);
      if (result instanceof Response) return result;
      if (result === undefined) return new Response(null, { status: 204 });
      return Response.json(result, { headers: { "cache-control": "no-store" } });
    } catch (error) {
      return errorResponse(error, contract.protocol);
    }
  };
  return Object.assign(handler, { contract });
}
