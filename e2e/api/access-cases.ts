// How to call each `owner` and `public` route for real. access.test.ts fails until a new one is listed here.

import { runtime } from "../../lib/db/runtime.ts";
import { proofOfSecret } from "../../lib/deployment/proxy-check.ts";
import type { Simulator } from "../simulator/index.ts";
import type { Client } from "../support/client.ts";
import { PNG, upload } from "../support/files.ts";
import { localTool } from "../support/workspace.ts";
import { WORKSPACE_CASES } from "./workspace-access-cases.ts";

interface World {
  owner: Client;
  admin: Client;
  vendor: Simulator;
}

export interface Sent {
  params?: Record<string, string>;
  body?: unknown;
  /** Waits for what a successful request set going, so that it does not take the reply meant for the next case. */
  settle?(): Promise<unknown>;
}

interface AccessCase {
  /** Makes something of the owner's, afresh for each caller, and gives a valid request for it. */
  prepare?(world: World): Promise<Sent>;
  /** What those who are allowed get. Default 200. */
  status?: number;
  /** An admin may do this to anyone's. Otherwise an admin gets 404, as other members do. */
  adminToo?: boolean;
}

let calls = 0;

/** A run that waits for approval. No test approves it, so its tool is never called. */
export async function waitingRun({ owner, admin, vendor }: World): Promise<{ id: string; toolCallId: string }> {
  await admin.put("/tools/send", localTool(`${admin.url}/send`, { method: "POST" }));
  await admin.put("/agents/sender", { name: "Sender", instructions: "", model: "chat", tools: ["send"] });
  const toolCallId = `call_${++calls}`;
  vendor.reply({ toolCalls: [{ id: toolCallId, name: "send", arguments: {} }] }, { text: "Done." });
  return { id: (await owner.run({ input: "Send it", agent: "sender" })).id, toolCallId };
}

const run = async ({ owner }: World): Promise<Sent> => ({ params: { id: (await owner.run({ input: "Hi" })).id } });

const conversation =
  (body?: object) =>
  async ({ owner }: World): Promise<Sent> => ({
    params: { id: (await owner.run({ input: "Hi" })).conversationId },
    body,
  });

const account =
  (body?: object) =>
  async ({ owner }: World): Promise<Sent> => ({ params: { id: owner.id }, body });

const memory =
  (body?: object) =>
  async ({ owner }: World): Promise<Sent> => ({
    params: { id: (await owner.post("/memories", { text: "Likes tea" })).id },
    body,
  });

const prompt =
  (body?: object) =>
  async ({ owner }: World): Promise<Sent> => {
    const name = `Prompt ${++calls}`;
    return { params: { id: (await owner.post("/prompts", { name, text: "Hi" })).id }, body: body && { ...body, name } };
  };

let invited = 0;

const picture = async ({ owner }: World) => ({ params: { id: (await upload(owner, "a.png", PNG)).id, page: "1" } });

export const CASES: Record<string, AccessCase> = {
  ...WORKSPACE_CASES,
  "GET /api/health": {},
  "GET /api/v1/openapi.json": {},
  "POST /api/v1/auth/proxy-checks/{proof}": {
    prepare: async () => ({ params: { proof: proofOfSecret(runtime().secret) }, body: {} }),
  },
  "GET /api/v1/auth/mcp/{key}/client": {},
  // It redirects everyone to a page, and pages are not served here.
  "GET /api/v1/auth/mcp/{key}/callback": { status: 404 },
  "POST /api/v1/setup": {
    // Once there is a user, it is closed to all alike.
    status: 403,
    prepare: async () => ({
      body: { token: "late", name: "Late", email: "late@example.com", password: "long enough" },
    }),
  },
  // Without a mail server, it is closed to all alike.
  "POST /api/v1/auth/password-resets": { status: 409, prepare: async () => ({ body: { email: "owner@example.com" } }) },
  "POST /api/v1/passwords": {
    async prepare({ admin }) {
      const { id } = await admin.addUser(`Invited${++invited}`);
      return { body: { token: (await admin.post(`/users/${id}/links`)).token, password: "long enough" } };
    },
  },

  "GET /api/v1/runs/{id}": { prepare: run },
  "GET /api/v1/traces/{id}": { prepare: run, adminToo: true },
  "POST /api/v1/traces/{id}/prompts": {
    async prepare(world) {
      await world.admin.patch("/settings", { adminsReadMessages: true });
      return { ...(await run(world)), body: { step: 0 } };
    },
    adminToo: true,
  },
  "PUT /api/v1/runs/{id}/rating": { prepare: async (world) => ({ ...(await run(world)), body: { value: "up" } }) },
  "DELETE /api/v1/runs/{id}/rating": { prepare: run, status: 204 },
  "GET /api/v1/runs/{id}/events": { prepare: run },
  "POST /api/v1/runs/{id}/cancel": { prepare: async (world) => ({ params: await waitingRun(world) }) },
  "POST /api/v1/runs/{id}/approvals/{toolCallId}": {
    async prepare(world) {
      const params = await waitingRun(world);
      return { params, body: { approved: false }, settle: async () => (await world.owner.follow(params.id)).run() };
    },
  },

  "GET /api/v1/conversations/{id}": { prepare: conversation() },
  "PATCH /api/v1/conversations/{id}": { prepare: conversation({ title: "Renamed" }) },
  "DELETE /api/v1/conversations/{id}": { prepare: conversation(), status: 204 },
  "DELETE /api/v1/conversations/{id}/unread": { prepare: conversation(), status: 204 },
  "GET /api/v1/conversations/{id}/passages": { prepare: conversation() },
  "GET /api/v1/conversations/{id}/export": { prepare: conversation() },
  "GET /api/v1/conversations/{id}/messages": { prepare: conversation() },

  "GET /api/v1/conversations/{id}/shares": { prepare: conversation() },
  "POST /api/v1/conversations/{id}/shares": { prepare: conversation() },
  "DELETE /api/v1/conversations/{id}/shares/{shareId}": {
    status: 204,
    async prepare({ owner }) {
      const { conversationId: id } = await owner.run({ input: "Hi" });
      return { params: { id, shareId: (await owner.post(`/conversations/${id}/shares`)).id } };
    },
  },

  "PUT /api/v1/memories/{id}": { prepare: memory({ text: "Likes coffee" }) },
  "DELETE /api/v1/memories/{id}": { prepare: memory(), status: 204 },

  "PUT /api/v1/prompts/{id}": { prepare: prompt({ text: "Hello" }) },
  "DELETE /api/v1/prompts/{id}": { prepare: prompt(), status: 204 },

  "GET /api/v1/files/{id}": { prepare: picture },
  "GET /api/v1/files/{id}/reading": { prepare: picture },
  "POST /api/v1/files/{id}/reading": { prepare: picture },
  "GET /api/v1/files/{id}/preview": { prepare: picture },
  "GET /api/v1/files/{id}/pages/{page}": { prepare: picture },

  "GET /api/v1/users/{id}/keys": { prepare: account(), adminToo: true },
  "POST /api/v1/users/{id}/keys": { prepare: account({ name: "script" }), adminToo: true },
  "DELETE /api/v1/users/{id}/keys/{keyId}": {
    status: 204,
    adminToo: true,
    prepare: async ({ owner }) => ({
      params: { id: owner.id, keyId: (await owner.post(`/users/${owner.id}/keys`, { name: "spare" })).id },
    }),
  },
};
