import { sampleContracts } from "@/lib/api/contracts/sample.ts";
import { route } from "@/lib/api/route.ts";
import { addSample, removeSample, sampleStatus } from "@/lib/sample/workspace.ts";

export const GET = route(sampleContracts.get, sampleStatus);
export const POST = route(sampleContracts.add, ({ user }) => addSample(user));
export const DELETE = route(sampleContracts.remove, ({ user, query }) =>
  removeSample(user, query.discardEdits === "true"),
);
