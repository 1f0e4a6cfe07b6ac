import type { Json } from "../simulator/types.ts";
import type { Client } from "./client.ts";

export type Node = [id: string, parent: string | null, role: string, text: string, extra?: object];

/** A conversation as ChatGPT exports it, without the `metadata` that newer exports leave out. */
export function chatGptChat(id: string, nodes: Node[], current = nodes.at(-1)?.[0]) {
  const mapping = nodes.map(([key, parent, role, text, extra], index) => [
    key,
    {
      parent,
      children: nodes.filter((node) => node[1] === key).map(([child]) => child),
      message: {
        author: { role },
        create_time: 1_700_000_000 + index,
        content: { content_type: "text", parts: [text] },
        ...extra,
      },
    },
  ]);
  return {
    id,
    title: `Chat ${id}`,
    create_time: 1_700_000_000,
    current_node: current,
    mapping: Object.fromEntries(mapping),
  };
}

export async function importInto(user: Client, content: object): Promise<Json> {
  const response = await fetch(`${user.url}/api/v1/me/imports`, {
    method: "POST",
    headers: { authorization: `Bearer ${user.key}` },
    body: content instanceof Uint8Array ? Buffer.from(content) : JSON.stringify(content),
  });
  return response.json();
}
