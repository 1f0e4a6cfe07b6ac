import type { z } from "zod";
import type { NarrowRole } from "../../access/roles.ts";

export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

/**
 * Who may call a route. `owner` is any signed-in user, on what belongs to them: the function behind
 * the route answers 404 for what is someone else's.
 */
export type Access = "public" | "user" | "owner" | "admin";

/** A `multipart/form-data` body that holds one file or more. */
export interface Multipart {
  /** The name of each file's part. */
  part: string;
  maxFiles: number;
  /** For all files together. */
  maxBytes: number;
}

/** All that is known of a route: it validates requests, and it is the route's entry in the OpenAPI document. */
export interface Contract {
  method: Method;
  /** With `{name}` for each parameter. */
  path: string;
  summary: string;
  /** What a caller must know beyond the summary and the shapes, in Markdown. */
  description?: string;
  access: Access;
  /** The narrower roles that may call an `admin` route too. */
  also?: readonly NarrowRole[];
  query?: z.ZodObject;
  body?: z.ZodType;
  /** In place of a JSON `body`. */
  multipart?: Multipart;
  /** The media types of a body that is one file, which the route reads by itself. */
  uploads?: readonly string[];
  /** What a successful JSON answer holds. */
  response?: z.ZodType;
  /** The type of that answer, where `response` describes only a part of it, or none. */
  returns?: Returns<unknown>;
  /** It can answer with server-sent events. */
  streams?: boolean;
  /** It speaks another protocol: errors have that shape, and unknown fields are ignored. */
  protocol?: "openai";
  /** The media types of the files that it answers with. */
  downloads?: readonly string[];
}

export function contract<const Defined extends Contract>(defined: Defined): Defined {
  return defined;
}

/** Carries a type and no data. */
export interface Returns<Result> {
  result?: Result;
}

export function returns<Result>(): Returns<Result> {
  return {};
}

/** What a route answers with, as its handler must give it and as the browser's client gets it. Nothing means a 204. */
export type ResultOf<C> = C extends { returns: Returns<infer Result> }
  ? Result
  : C extends { response: z.ZodType<infer Result> }
    ? Result
    : // biome-ignore lint/suspicious/noConfusingVoidType: it is what a handler without a result returns
      void;

export type ParamsOf<Path> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Record<Name, string> & ParamsOf<Rest>
  : unknown;
