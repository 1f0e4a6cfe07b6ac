import { z } from "zod";
import { firstAdminShape, newUserShape } from "../../auth/shapes.ts";
import { nameShape } from "../../catalog/shapes.ts";
import { contract } from "../contract.ts";
import { pageOf } from "./responses.ts";

const user = z.looseObject({ id: z.string(), email: z.string(), name: z.string(), role: z.enum(["admin", "member"]) });
const keys = { path: "/api/v1/users/{id}/keys", access: "owner" } as const;

export const userContracts = {
  setup: contract({
    method: "POST",
    path: "/api/v1/setup",
    summary: "Create the first admin, with the token from the terminal",
    access: "public",
    body: firstAdminShape,
    response: user,
  }),
  me: contract({
    method: "GET",
    path: "/api/v1/me",
    summary: "Who you are, and the agents you may use",
    access: "user",
  }),
  list: contract({
    method: "GET",
    path: "/api/v1/users",
    summary: "List users",
    access: "admin",
    response: pageOf(user),
  }),
  create: contract({
    method: "POST",
    path: "/api/v1/users",
    summary: "Create a user",
    access: "admin",
    body: newUserShape,
    response: user,
  }),
  listKeys: contract({ ...keys, method: "GET", summary: "List your API keys, or as an admin anyone's" }),
  createKey: contract({
    ...keys,
    method: "POST",
    summary: "Create an API key. It is shown only this once.",
    body: z.strictObject({ name: nameShape }),
    response: z.looseObject({ id: z.string(), key: z.string() }),
  }),
  revokeKey: contract({
    method: "DELETE",
    path: "/api/v1/users/{id}/keys/{keyId}",
    summary: "Revoke an API key",
    access: "owner",
  }),
};
