import { type Actor, toActor } from "../access/actor.ts";
import type { Middleware } from "../agents/middleware.ts";
import type { Result } from "../agents/result.ts";
import { readCatalog } from "../catalog/catalog.ts";
import { addAgent } from "../catalog/code-entries.ts";
import { titleFrom } from "../conversations/title.ts";
import { notFound, SwitchboardError } from "../core/errors.ts";
import type { JsonObject } from "../core/json.ts";
import type { Page } from "../core/page.ts";
import { totalTokens } from "../core/usage.ts";
import { json } from "../db/client.ts";
import { db } from "../db/runtime.ts";
import type { MessageView } from "../history/messages.ts";
import { listMessages } from "../history/messages.ts";
import { type Definition, mergeDefinitions } from "../library/definition.ts";
import { completed } from "../library/run-error.ts";
import type { Listening } from "../library/run-locally.ts";
import { RunStream } from "../library/stream.ts";
import { startRun } from "../runs/start/start.ts";
import { followRun } from "../runs/store/follow.ts";
import { viewRun } from "../runs/store/view.ts";
import { requestStop } from "../runs/store/wake.ts";

/** Owns the conversations that code creates for nobody in particular. It has no password, so nobody signs in as it. */
const LIBRARY_USER = { email: "library@switchboard.invalid", name: "Library", role: "member" } as const;

export type TurnOptions<Inputs> = Definition<Inputs> & { signal?: AbortSignal };

/** A conversation in the app's own tables. Its history is the database's; all else is today's code. */
export class StoredConversation<Inputs = never, Structured = unknown> {
  readonly id: string;
  readonly metadata: JsonObject;
  private readonly owner: Actor;
  private readonly definition: Definition<Inputs>;

  constructor(id: string, metadata: JsonObject, owner: Actor, definition: Definition<Inputs>) {
    this.id = id;
    this.metadata = metadata;
    this.owner = owner;
    this.definition = definition;
  }

  async ask(prompt: string, options: TurnOptions<Inputs> = {}): Promise<Result<Structured>> {
    return completed(await this.takeTurn(prompt, options, { signal: options.signal }));
  }

  stream(prompt: string, options: TurnOptions<Inputs> = {}): RunStream<Structured> {
    return new RunStream((listening) => this.takeTurn(prompt, options, listening), options.signal);
  }

  /** The latest messages, oldest first. `nextCursor` leads to earlier ones. */
  messages({ cursor, limit = 200 }: { cursor?: string; limit?: number } = {}): Promise<Page<MessageView>> {
    return listMessages(this.owner, this.id, { cursor, limit });
  }

  private async takeTurn(input: string, options: TurnOptions<Inputs>, { signal, onEvent }: Listening): Promise<Result> {
    if (!input.trim()) throw new SwitchboardError("invalid", "The message is empty.");
    let result: Result | undefined;
    const capture: Middleware = { run: async (_, next) => (result = await next()) };
    const definition = mergeDefinitions(
      { approve: () => false },
      this.definition,
      { metadata: this.metadata },
      options,
    );
    const key = this.definition.key as string;
    const catalog = await readCatalog(db());
    addAgent(catalog, key, {
      ...definition,
      middlewares: [capture, ...(definition.middlewares ?? [])],
    } as unknown as Definition);

    const { metadata, variables } = definition;
    const run = await startRun(
      this.owner,
      { input, agent: key, conversationId: this.id, metadata, variables },
      undefined,
      catalog,
    );
    const stop = (): Promise<void> => requestStop(run.id);
    if (signal?.aborted) await stop();
    signal?.addEventListener("abort", stop);
    try {
      for await (const frames of followRun(run, 0, new AbortController().signal)) {
        for (const { event } of frames) {
          if (event.type === "run.started" || event.type === "run.assigned" || event.type === "run.finished") continue;
          if (event.runId === run.id) onEvent?.(event);
        }
      }
    } finally {
      signal?.removeEventListener("abort", stop);
    }
    await db().conversation.updateMany({
      where: { id: this.id, title: titleFrom(""), renamed: false },
      data: { title: titleFrom(input) },
    });

    const { status, error, usage, costUsd } = await viewRun(run);
    if (!result) throw new SwitchboardError(error?.code ?? status, error?.message ?? "The run was stopped.");
    return { ...result, status: status as Result["status"], error, usage, totalTokens: totalTokens(usage), costUsd };
  }
}

export async function ownerNamed(email: string | undefined): Promise<Actor> {
  if (!email) await db().user.createMany({ data: LIBRARY_USER, skipDuplicates: true });
  const user = await db().user.findFirst({
    where: { email: (email ?? LIBRARY_USER.email).toLowerCase(), active: true },
  });
  if (!user) throw notFound(`The active user ${email ?? LIBRARY_USER.email}`);
  return toActor(user);
}

export async function createStoredConversation<Inputs, Structured>(
  definition: Definition<Inputs>,
  metadata: JsonObject,
  email: string | undefined,
): Promise<StoredConversation<Inputs, Structured>> {
  const owner = await ownerNamed(email);
  const { id } = await db().conversation.create({
    data: { userId: owner.id, title: titleFrom(""), agentKey: definition.key, metadata: json(metadata) },
  });
  return new StoredConversation(id, metadata, owner, definition);
}

export async function loadStoredConversation<Inputs, Structured>(
  definition: Definition<Inputs>,
  id: string,
): Promise<StoredConversation<Inputs, Structured>> {
  const row = await db().conversation.findUnique({ where: { id }, include: { user: true } });
  if (!row) throw notFound(`The conversation ${id}`);
  if (row.agentKey !== definition.key) {
    throw new SwitchboardError(
      "conflict",
      `The conversation ${id} belongs to the agent "${row.agentKey}", not to "${definition.key}".`,
    );
  }
  return new StoredConversation(id, row.metadata as JsonObject, await ownerNamed(row.user.email), definition);
}
