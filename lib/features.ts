import { attachments } from "./attachments/feature.ts";
import { attention } from "./attention/feature.ts";
import { backups } from "./backups/feature.ts";
import { comparisons } from "./comparisons/feature.ts";
import { data } from "./data/feature.ts";
import { knowledge } from "./knowledge/feature.ts";
import { listings } from "./listings/feature.ts";
import { mail } from "./mail/feature.ts";
import { mcpSignIn } from "./mcp-sign-in/feature.ts";
import { memory } from "./memory/feature.ts";
import { monitoring } from "./monitoring/feature.ts";
import { openaiApi } from "./openai-api/feature.ts";
import { people } from "./people/feature.ts";
import { personal } from "./personal/feature.ts";
import { projects } from "./projects/feature.ts";
import { prompts } from "./prompts/feature.ts";
import { queue } from "./queue/feature.ts";
import { retention } from "./retention/feature.ts";
import { routing } from "./routing/feature.ts";
import type { Feature } from "./runs/feature.ts";
import { sample } from "./sample/feature.ts";
import { schedules } from "./schedules/feature.ts";
import { summaries } from "./summaries/feature.ts";
import { teamwork } from "./teamwork/feature.ts";
import { temporary } from "./temporary/feature.ts";
import { thinking } from "./thinking/feature.ts";
import { titles } from "./titles/feature.ts";
import { traces } from "./traces/feature.ts";
import { web } from "./web/feature.ts";
import { workspace } from "./workspace/feature.ts";

/** Every feature. The order is that of their stages: each gets the task as the one before left it. */
export const FEATURES: readonly Feature[] = [
  // First, so that every other stage finds the files of a folder or an agent.
  workspace,
  // These add tools.
  knowledge,
  web,
  data,
  teamwork,
  // After those, because a client's request can remove the tools that they add.
  openaiApi,
  memory,
  personal,
  // The model is chosen once the tools are known, and those below fit the task to that model.
  routing,
  thinking,
  queue,
  projects,
  attachments,
  summaries,
  // Their stages change nothing that a model sees.
  mcpSignIn,
  monitoring,
  // After every stage that adds a model or hooks, since it takes away what has effects.
  comparisons,
  // These have no stage.
  listings,
  titles,
  prompts,
  temporary,
  attention,
  traces,
  schedules,
  sample,
  mail,
  people,
  retention,
  backups,
];
