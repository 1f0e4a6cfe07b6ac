import { userContracts } from "@/lib/api/contracts/users.ts";
import { route } from "@/lib/api/route.ts";
import { listAudit } from "@/lib/people/audit-log.ts";

export const GET = route(userContracts.audit, ({ query }) => listAudit(query));
