import { z } from "zod";
import { deleteEntry, getEntry, listEntries, putEntry } from "../catalog/entries.ts";
import { type Bodies, type Kind, keyShape } from "../catalog/shapes.ts";
import { onePage } from "../core/page.ts";
import { entryContracts } from "./contracts/catalog.ts";
import { parse, type RouteHandler, route } from "./route.ts";

const keyParameter = z.object({ key: keyShape });

export function listRoute(kind: Kind): RouteHandler {
  return route(entryContracts[kind].list, async () => onePage(await listEntries(kind)));
}

/** The handlers of `/api/v1/KIND/{key}`, which are the same for every kind. */
export function entryRoutes(kind: Kind): Record<"GET" | "PUT" | "DELETE", RouteHandler> {
  const { get, put, remove } = entryContracts[kind];
  return {
    GET: route(get, ({ params }) => getEntry(kind, params.key)),
    PUT: route(put, ({ user, params, body: { key, source, usedBy, hidesEnvironment, version, ...body } }) =>
      putEntry(user, kind, parse(keyParameter, params).key, body as Bodies[Kind], version),
    ),
    DELETE: route(remove, ({ user, params }) => deleteEntry(user, kind, params.key)),
  };
}
