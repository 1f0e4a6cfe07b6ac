import { z } from "zod";
import type { TriedRoute } from "../../routing/try-route.ts";
import { MAX_MESSAGE_CHARACTERS } from "../../runs/plan/limits.ts";
import { contract, returns } from "./contract.ts";
import { routingResponse } from "./responses.ts";

export const routingContracts = {
  tryRoute: contract({
    method: "POST",
    path: "/api/v1/route",
    summary: "Say where `auto` would send a message, without answering it. A call to the routing model is billed.",
    access: "user",
    body: z.strictObject({ input: z.string().max(MAX_MESSAGE_CHARACTERS).regex(/\S/, "Enter a message.") }),
    response: routingResponse.omit({ pending: true }).extend({
      agent: z.string(),
      sure: z.boolean().describe("The scores alone were enough."),
      candidates: z.array(
        z.object({ agent: z.string(), name: z.string(), score: z.number(), words: z.array(z.string()) }),
      ),
      runId: z.string().nullable().describe("The routing model's run, if it was asked."),
      costUsd: z.string().nullable(),
    }) satisfies z.ZodType<TriedRoute>,
    returns: returns<TriedRoute>(),
  }),
};
