import type { Client } from "@modelcontextprotocol/sdk/client/index.js";
import type { Transport } from "@modelcontextprotocol/sdk/shared/transport.js";
import type { ElicitRequest, ElicitResult } from "@modelcontextprotocol/sdk/types.js";
import { untilAborted } from "../../core/abort.ts";
import { isSwitchboardError } from "../../core/errors.ts";
import { log } from "../../core/log.ts";
import type { Bearer } from "./bearer.ts";
import { codeOf, describeFailure, isConnectionFailure, isNotStreamable, isSseFailure } from "./failures.ts";
import {
  type McpTarget,
  programTransport,
  type RemoteTarget,
  sseTransport,
  streamableTransport,
} from "./transports.ts";

const CONNECT_TIMEOUT_MS = 20_000;
const GOODBYE_TIMEOUT_MS = 1000;
const KEPT_OUTPUT_CHARACTERS = 500;

export interface Session {
  /** Settles once the handshake has succeeded or failed. */
  ready: Promise<Client>;
  /** The requests under way. */
  pending: Set<Promise<unknown>>;
  close(): Promise<void>;
}

/** A form without fields asks for a person's consent, which no default can give. */
function answerWithDefaults({ params }: ElicitRequest): ElicitResult {
  if (params.mode === "url") return { action: "decline" };
  const { properties, required = [] } = params.requestedSchema;
  const defaults = Object.entries(properties).flatMap(([name, field]) =>
    field.default === undefined ? [] : [[name, field.default] as const],
  );
  const content = Object.fromEntries(defaults);
  const isAnswered = defaults.length > 0 && required.every((name) => Object.hasOwn(content, name));
  return isAnswered ? { action: "accept", content } : { action: "decline" };
}

async function clientFor(target: McpTarget): Promise<Client> {
  const { Client, ElicitRequestSchema } = await import("./sdk.ts");
  const client = new Client({ name: "switchboard", version: "1" });
  if ("url" in target && target.acceptDefaults) {
    client.registerCapabilities({ elicitation: { form: {} } });
    client.setRequestHandler(ElicitRequestSchema, answerWithDefaults);
  }
  return client;
}

async function sayGoodbye(client: Client): Promise<void> {
  const { transport } = client;
  const { StreamableHTTPClientTransport } = await import("./sdk.ts");
  if (transport instanceof StreamableHTTPClientTransport) {
    await untilAborted(transport.terminateSession(), AbortSignal.timeout(GOODBYE_TIMEOUT_MS)).catch((error: unknown) =>
      log.debug({ code: codeOf(error) }, "An MCP server did not confirm the end of a session"),
    );
  }
  await client.close();
}

/** Tries streamable HTTP, and then the older transport, as the specification has a client do. */
async function connectRemote(
  target: RemoteTarget,
  bearer: Bearer | undefined,
  connect: (transport: Transport) => Promise<Client>,
): Promise<Client> {
  try {
    return await connect(await streamableTransport(target, bearer));
  } catch (error) {
    if (!isNotStreamable(error)) throw error;
    // An event source passes on only the text of what its `fetch` throws, so the bearer's own error is kept here.
    let refusal: unknown;
    const keep = (thrown: unknown): never => {
      refusal = thrown;
      throw thrown;
    };
    const watched: Bearer | undefined = bearer && {
      token: () => bearer.token().catch(keep),
      replace: (refused, challenge) => bearer.replace(refused, challenge).catch(keep),
    };
    return connect(await sseTransport(target, watched)).catch((second: unknown) => {
      if (refusal || !isSseFailure(second) || [401, 403].includes(codeOf(second) ?? 0)) throw refusal ?? second;
      throw new Error(`${describeFailure(error)} The address speaks neither streamable HTTP nor SSE.`);
    });
  }
}

/** Starts connecting. `onEnd` is called when the session can no longer be used, for whatever reason. */
export function openSession(target: McpTarget, bearer: Bearer | undefined, onEnd: () => void): Session {
  const pending = new Set<Promise<unknown>>();
  const clients: Client[] = [];
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => (closing ??= Promise.all(clients.map(sayGoodbye)).then(onEnd));

  async function connect(transport: Transport): Promise<Client> {
    const client = await clientFor(target);
    if (closing) throw new Error("The connection was closed.");
    clients.push(client);
    await client.connect(transport);
    client.onclose = onEnd;
    client.onerror = (error) => {
      // The older transport's session ends with its stream. Left alone, it would open another without a handshake.
      if (isSseFailure(error)) void close();
      // When an answer's stream breaks, the SDK leaves its call waiting. If the server is gone, closing ends that wait.
      if (pending.size === 0 || !error.message.startsWith("SSE stream disconnected")) return;
      client.ping().catch((failure: unknown) => (isConnectionFailure(failure) ? close() : undefined));
    };
    return client;
  }

  let output = "";
  const keepOutput = (text: string): void => {
    output = (output + text).slice(-KEPT_OUTPUT_CHARACTERS);
  };
  const connecting =
    "url" in target ? connectRemote(target, bearer, connect) : programTransport(target, keepOutput).then(connect);
  const deadline = AbortSignal.timeout(CONNECT_TIMEOUT_MS);
  const ready = untilAborted(connecting, deadline).catch((error: unknown) => {
    onEnd();
    void close();
    if (isSwitchboardError(error)) throw error;
    const reason = deadline.aborted ? `No answer within ${CONNECT_TIMEOUT_MS / 1000} seconds.` : describeFailure(error);
    const hint =
      codeOf(error) === 401 ? " An admin can give it a header with a key, or turn on its OAuth sign-in." : "";
    const last = output && `\nIts last output: ${output.trim()}`;
    throw new Error(`Could not connect to the MCP server: ${reason}${hint}${last}`);
  });
  return { ready, pending, close };
}
