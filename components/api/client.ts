// The browser's client of the HTTP API. Its types come from the route contracts, and no contract reaches the bundle.

import type { z } from "zod";
import type { Method, ParamsOf, ResultOf } from "@/lib/api/contracts/contract.ts";
import type { AnyContract } from "@/lib/api/contracts/index.ts";
import type { RequestOptions } from "./request.ts";
import { request } from "./request.ts";
import type { Params } from "./to-query.ts";
import { toQuery } from "./to-query.ts";

type Below<Path> = Path extends `/api/v1${infer Rest}` ? Rest : never;

/** For each method, its contracts by their paths below `/api/v1`. */
type Routes = { [M in Method]: { [C in Extract<AnyContract, { method: M }> as Below<C["path"]>]: C } };

export type PathFor<M extends Method> = keyof Routes[M] & string;

type Result<M extends Method, Path extends PathFor<M>> = ResultOf<Routes[M][Path]>;

type QueryOf<C> = C extends { query: infer Shape extends z.ZodType }
  ? { query?: { [Name in keyof z.input<Shape>]?: Params[string] } }
  : unknown;

/** The parts of a route's address: what fills its `{name}`s, and its query. */
export type Address<M extends Method, Path extends PathFor<M>> = QueryOf<Routes[M][Path]> &
  (Path extends `${string}{${string}` ? { params: ParamsOf<Path> } : unknown);

type BodyOf<C> = C extends { body: infer Shape extends z.ZodType }
  ? { body: z.input<Shape> }
  : C extends { multipart: object }
    ? { body: FormData }
    : C extends { uploads: object }
      ? { body: Blob }
      : unknown;

type Input<M extends Method, Path extends PathFor<M>> = Address<M, Path> &
  BodyOf<Routes[M][Path]> &
  Omit<RequestOptions, "body">;

/** The argument can be left out where the route needs nothing. */
type Argument<Value> = Record<never, never> extends Value ? [Value?] : [Value];

/** What the server takes as a route's body. */
export type RequestBody<M extends Method, Path extends PathFor<M>> =
  BodyOf<Routes[M][Path]> extends { body: infer Value } ? Value : never;

type AnyInput = RequestOptions & { params?: Record<string, string>; query?: Params };

function urlOf(path: string, { params = {}, query = {} }: AnyInput = {}): string {
  const filled = path.replace(/\{(\w+)\}/g, (_, name: string) => encodeURIComponent(params[name] ?? ""));
  const search = toQuery(query);
  return `/api/v1${filled}${search && `?${search}`}`;
}

/** A route's address, for a link or an upload with progress. */
export function routeUrl<M extends Method, Path extends PathFor<M>>(
  _method: M,
  path: Path,
  ...[address]: Argument<Address<M, Path>>
): string {
  return urlOf(path, address as AnyInput);
}

/** Gives the response itself, for a stream or a download. Throws `ApiError` unless it is a success. */
export function openResponse<M extends Method, Path extends PathFor<M>>(
  method: M,
  path: Path,
  ...[input]: Argument<Input<M, Path>>
): Promise<Response> {
  return request(method, urlOf(path, input as AnyInput), input as AnyInput);
}

function caller<M extends Method>(method: M) {
  return async <Path extends PathFor<M>>(path: Path, ...input: Argument<Input<M, Path>>): Promise<Result<M, Path>> => {
    const response = await openResponse(method, path, ...input);
    return response.status === 204 ? (undefined as Result<M, Path>) : response.json();
  };
}

/** As in `api.get("/runs/{id}", { params: { id } })`. Each throws `ApiError` unless the call succeeds. */
export const api = {
  get: caller("GET"),
  post: caller("POST"),
  put: caller("PUT"),
  patch: caller("PATCH"),
  delete: caller("DELETE"),
};
