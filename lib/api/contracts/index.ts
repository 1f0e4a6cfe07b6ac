import type { Contract } from "../contract.ts";
import { agentContracts } from "./agents.ts";
import { budgetContracts } from "./budgets.ts";
import { catalogContracts, entryContracts } from "./catalog.ts";
import { conversationContracts } from "./conversations.ts";
import { fileContracts } from "./files.ts";
import { historyContracts } from "./history.ts";
import { knowledgeContracts } from "./knowledge.ts";
import { memoryContracts } from "./memory.ts";
import { openaiContracts } from "./openai.ts";
import { queueContracts } from "./queue.ts";
import { routingContracts } from "./routing.ts";
import { runContracts } from "./runs.ts";
import { sampleContracts } from "./sample.ts";
import { sharingContracts } from "./sharing.ts";
import { systemContracts } from "./system.ts";
import { toolContracts } from "./tools.ts";
import { traceContracts } from "./traces.ts";
import { usageContracts } from "./usage.ts";
import { userContracts } from "./users.ts";

const GROUPS: object[] = [
  systemContracts,
  runContracts,
  routingContracts,
  traceContracts,
  openaiContracts,
  queueContracts,
  conversationContracts,
  sharingContracts,
  memoryContracts,
  historyContracts,
  fileContracts,
  knowledgeContracts,
  usageContracts,
  userContracts,
  catalogContracts,
  budgetContracts,
  toolContracts,
  agentContracts,
  sampleContracts,
  ...Object.values(entryContracts),
];

/** Every route's contract. A test holds this list and the route files to each other. */
export const ALL_CONTRACTS: Contract[] = GROUPS.flatMap((group) => Object.values(group));
