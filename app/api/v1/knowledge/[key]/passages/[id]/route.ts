import { knowledgeContracts } from "@/lib/api/contracts/knowledge.ts";
import { route } from "@/lib/api/route.ts";
import { getPassage } from "@/lib/knowledge/search.ts";

export const GET = route(knowledgeContracts.passage, ({ user, params }) => getPassage(user, params.key, params.id));
