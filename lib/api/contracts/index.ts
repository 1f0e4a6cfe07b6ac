import type { Kind } from "../../catalog/shapes.ts";
import { agentContracts } from "./agents.ts";
import { attentionContracts } from "./attention.ts";
import { budgetContracts } from "./budgets.ts";
import { catalogContracts, entryContracts } from "./catalog.ts";
import { comparisonContracts, draftContracts, feedbackContracts, testSetContracts } from "./comparisons.ts";
import type { Contract } from "./contract.ts";
import { conversationContracts } from "./conversations.ts";
import { deploymentContracts } from "./deployment.ts";
import { fileContracts } from "./files.ts";
import { historyContracts } from "./history.ts";
import { knowledgeContracts } from "./knowledge.ts";
import { lessonContracts } from "./lessons.ts";
import { mcpAccountContracts } from "./mcp-accounts.ts";
import { memoryContracts } from "./memory.ts";
import { monitoringContracts } from "./monitoring.ts";
import { openaiContracts } from "./openai.ts";
import { peopleContracts } from "./people.ts";
import { personalContracts } from "./personal.ts";
import { promptContracts } from "./prompts.ts";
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
import { webContracts } from "./web.ts";
import { workspaceContracts } from "./workspace.ts";

const GROUPS = [
  systemContracts,
  deploymentContracts,
  runContracts,
  routingContracts,
  traceContracts,
  monitoringContracts,
  openaiContracts,
  queueContracts,
  conversationContracts,
  sharingContracts,
  memoryContracts,
  personalContracts,
  attentionContracts,
  promptContracts,
  workspaceContracts,
  historyContracts,
  fileContracts,
  knowledgeContracts,
  usageContracts,
  userContracts,
  peopleContracts,
  catalogContracts,
  lessonContracts,
  budgetContracts,
  toolContracts,
  webContracts,
  mcpAccountContracts,
  agentContracts,
  draftContracts,
  testSetContracts,
  feedbackContracts,
  comparisonContracts,
  sampleContracts,
] as const;

/** Every route's contract. `e2e/api/access.test.ts` checks that this list matches the route files. */
export const ALL_CONTRACTS: Contract[] = [...GROUPS, ...Object.values(entryContracts)].flatMap((group: object) =>
  Object.values(group),
);

type Members<Group> = Group extends object ? Group[keyof Group] : never;

/** The same as a union of types, from which the browser's client is derived. */
export type AnyContract = Members<(typeof GROUPS)[number] | (typeof entryContracts)[Kind]>;
