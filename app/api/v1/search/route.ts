import { historyContracts } from "@/lib/api/contracts/history.ts";
import { route } from "@/lib/api/route.ts";
import { searchChats } from "@/lib/history/search/search.ts";

export const GET = route(historyContracts.search, ({ user, query }) => searchChats(user, query));
