import type { JsonObject } from "../../core/json.ts";
import { contract, returns } from "./contract.ts";

export const systemContracts = {
  health: contract({
    method: "GET",
    path: "/api/health",
    summary: "200 once the server and its database are ready",
    access: "public",
    returns: returns<{ status: "ok" }>(),
  }),
  openapi: contract({
    method: "GET",
    path: "/api/v1/openapi.json",
    summary: "This document",
    access: "public",
    returns: returns<JsonObject>(),
  }),
};
