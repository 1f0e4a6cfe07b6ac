// The entry `switchboard/server`: agents in code, on the app's own database.

import type { Config } from "./catalog/config.ts";
import { openWorkspace } from "./cli/open-workspace.ts";
import { readSettings } from "./cli/settings.ts";
import { SwitchboardError } from "./core/errors.ts";
import { isRunning, setRuntime } from "./db/runtime.ts";
import type { AgentClass, InputsOf, StructuredOf } from "./library/agent.ts";
import { checkOptions } from "./library/check-members.ts";
import { definitionOf } from "./library/class-definition.ts";
import { type Definition, mergeDefinitions } from "./library/definition.ts";
import { PendingRun } from "./library/pending-run.ts";
import { connectQueue } from "./library/queue.ts";
import { handOverRuns } from "./runs/execute/leases.ts";
import { startFeatures } from "./runs/feature.ts";
import { type RunRequest, runRequestShape } from "./runs/plan/shapes.ts";
import { startRun } from "./runs/start/start.ts";
import { compileSchema, type SchemaSource } from "./schemas/compile-schema.ts";
import { parse } from "./schemas/validate.ts";
import { queueRequest } from "./server-library/queue-request.ts";
import { handleOfQueued } from "./server-library/queued-handle.ts";
import {
  createStoredConversation,
  loadStoredConversation,
  ownerNamed,
  type StoredConversation,
} from "./server-library/stored-conversation.ts";

export type { PendingRun, StoredConversation };

/** Aborts when this process disconnects, which ends every wait for a queued run. */
let connection = new AbortController();

export interface ConnectOptions {
  /** Default: DATABASE_URL, or else the embedded database in `dataDir`. */
  databaseUrl?: string;
  /** Default: `.switchboard`, as for the server. */
  dataDir?: string;
  /** Default: SWITCHBOARD_SECRET, or else the one in `dataDir`. */
  secret?: string;
  /** The same as the server's config file gives, for its agents and its queue defaults. */
  config?: Config;
}

type Conversation<Class> = StoredConversation<InputsOf<Class>, StructuredOf<Class>>;

/**
 * Opens the app's database for this process, beside a running server or without one. Code that the server
 * itself runs, such as a tool in the config file, is connected already.
 */
export async function connect({
  databaseUrl,
  dataDir,
  secret,
  config,
}: ConnectOptions = {}): Promise<{ close(): Promise<void> }> {
  const undos: (() => unknown)[] = [];
  const close = async (): Promise<void> => {
    for (let undo = undos.pop(); undo; undo = undos.pop()) await undo();
  };
  undos.push(connectQueue(async (...request) => handleOfQueued(await queueRequest(...request), connection.signal)));
  if (isRunning()) return { close };
  const { DATABASE_URL, SWITCHBOARD_SECRET } = process.env;
  const settings = readSettings({
    ...process.env,
    DATABASE_URL: databaseUrl ?? DATABASE_URL,
    SWITCHBOARD_SECRET: secret ?? SWITCHBOARD_SECRET,
  });
  try {
    undos.push(() => setRuntime(undefined));
    await openWorkspace({ settings, dataDir, config, onExit: (undo) => undos.push(undo) }, { exclusive: false });
    undos.push(await startFeatures());
    undos.push(handOverRuns);
    connection = new AbortController();
    undos.push(() => connection.abort());
    return { close };
  } catch (error) {
    await close();
    throw error;
  }
}

function definitionWith<Inputs>(agent: AgentClass, overrides: Definition<Inputs>): Definition<Inputs> {
  checkOptions(overrides);
  const definition = mergeDefinitions(definitionOf(agent) as unknown as Definition<Inputs>, overrides);
  if (!definition.key)
    throw new SwitchboardError("invalid", "An agent from defineAgent needs a key to have stored conversations.");
  return definition;
}

/**
 * `user` is the email of the member who owns it, sees it in their sidebar and pays for it. Default: a member named Library.
 * If this process dies in mid-run, a server finishes the run only if its config file has the agent.
 */
export async function createConversation<Class extends AgentClass>(
  agent: Class,
  { user, metadata = {}, ...overrides }: Definition<InputsOf<Class>> & { user?: string } = {},
): Promise<Conversation<Class>> {
  return createStoredConversation(definitionWith(agent, overrides), metadata, user);
}

/** Rejects if the conversation was made for another agent. */
export async function loadConversation<Class extends AgentClass>(
  agent: Class,
  id: string,
  overrides: Definition<InputsOf<Class>> = {},
): Promise<Conversation<Class>> {
  return loadStoredConversation(definitionWith(agent, overrides), id);
}

export interface QueueRequest extends Omit<RunRequest, "agent" | "schema" | "draft" | "caller" | "spec"> {
  /** A key, or a class that the workers' config file has. */
  agent?: string | AgentClass;
  schema?: string | SchemaSource;
  /** The email of the member who owns it and pays for it. */
  user?: string;
}

/** A run that names no agent goes to the assistant, so a class without a key must not pass for that. */
function keyToQueue(agent: AgentClass): string {
  const { key } = definitionOf(agent);
  if (key) return key;
  throw new SwitchboardError(
    "invalid",
    "An agent from defineAgent or extend needs a key to be queued. Give it one, or pass the key that it has in the config file.",
  );
}

/** Queues a run, with the fields of `POST /api/v1/runs`, for a server or a worker to make. It resolves once that is stored. */
export async function queueRun({ agent, schema, user, queue = {}, ...fields }: QueueRequest): Promise<PendingRun> {
  const request = parse(runRequestShape, {
    ...fields,
    queue,
    agent: typeof agent === "function" ? keyToQueue(agent) : agent,
    schema: typeof schema === "object" ? compileSchema(schema).jsonSchema : schema,
  });
  const run = await startRun(await ownerNamed(user), { ...request, byProgram: true });
  return new PendingRun(await handleOfQueued(run, connection.signal));
}
