import { z } from "zod";
import { sampleStatusShape } from "../../sample/workspace.ts";
import { contract } from "./contract.ts";

const sample = { path: "/api/v1/sample-workspace", access: "admin" } as const;

export const sampleContracts = {
  get: contract({
    ...sample,
    method: "GET",
    summary: "See whether the sample workspace is there, and what removing it would affect",
    response: sampleStatusShape,
  }),
  add: contract({
    ...sample,
    method: "POST",
    summary: "Add the sample's agents and tools",
    response: sampleStatusShape,
  }),
  remove: contract({
    ...sample,
    method: "DELETE",
    summary: "Remove what the sample added",
    query: z.object({
      discardEdits: z.enum(["true", "false"]).optional().describe("Needed once one of its agents has been edited."),
    }),
  }),
};
