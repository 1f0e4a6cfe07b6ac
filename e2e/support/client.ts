import { createParser } from "eventsource-parser";
import type { Json } from "../simulator/types.ts";

export interface SeenEvent {
  id: string;
  event: string;
  data: Json;
}

/** An open event stream. Reading pauses between calls, so a test can act at a known point. */
class EventReader {
  readonly response: Response;
  readonly events: SeenEvent[] = [];
  private readonly reader: ReadableStreamDefaultReader<string>;
  private readonly parser = createParser({
    onEvent: ({ id = "", event = "", data }) => this.events.push({ id, event, data: JSON.parse(data) }),
  });

  constructor(response: Response) {
    this.response = response;
    this.reader = (response.body as ReadableStream).pipeThrough(new TextDecoderStream()).getReader();
  }

  /** The text so far, as a client that honours `step.reset` shows it. */
  get text(): string {
    let settled = "";
    let open = "";
    for (const { event, data } of this.events) {
      if (data.runId !== this.events[0]?.data.runId) continue;
      if (event === "text.delta") open += data.text;
      if (event === "step.finished") settled += open;
      if (event === "step.finished" || event === "step.reset") open = "";
    }
    return settled + open;
  }

  private async readOn(): Promise<boolean> {
    const { done, value } = await this.reader.read();
    if (value) this.parser.feed(value);
    return !done;
  }

  /** The data of the first event with this name, or of the first for which the function holds. */
  async until(wanted: string | ((event: SeenEvent) => boolean)): Promise<Json> {
    const matches = typeof wanted === "string" ? ({ event }: SeenEvent) => event === wanted : wanted;
    while (!this.events.some(matches)) {
      if (!(await this.readOn()))
        throw new Error(`The stream ended before ${wanted}: ${JSON.stringify(this.events.at(-1))}`);
    }
    return this.events.find(matches)?.data;
  }

  async untilText(text: string): Promise<void> {
    await this.until(() => this.text.includes(text));
  }

  /** Reads to the end of the stream, and gives the finished run. */
  async run(): Promise<Json> {
    while (await this.readOn());
    return this.events.at(-1)?.data.run;
  }

  close(): Promise<void> {
    return this.reader.cancel();
  }
}

/** Calls the API as one user. Paths are below `/api/v1`. The short methods throw unless the call succeeds. */
export class Client {
  readonly url: string;
  readonly key: string | undefined;
  id = "";

  constructor(url: string, key?: string) {
    this.url = url;
    this.key = key;
  }

  fetch(method: string, path: string, body?: unknown, headers: Record<string, string> = {}): Promise<Response> {
    return fetch(`${this.url}/api/v1${path}`, {
      method,
      headers: {
        "content-type": "application/json",
        ...(this.key && { authorization: `Bearer ${this.key}` }),
        ...headers,
      },
      body: body === undefined ? undefined : JSON.stringify(body),
    });
  }

  async send(...args: Parameters<Client["fetch"]>): Promise<{ status: number; body: Json }> {
    const response = await this.fetch(...args);
    const text = await response.text();
    return {
      status: response.status,
      body: response.headers.get("content-type")?.includes("json") ? JSON.parse(text) : text,
    };
  }

  private async succeed(method: string, path: string, body?: unknown): Promise<Json> {
    const answer = await this.send(method, path, body);
    if (answer.status >= 300) throw new Error(`${method} ${path}: ${answer.status} ${JSON.stringify(answer.body)}`);
    return answer.body;
  }

  get = (path: string) => this.succeed("GET", path);
  post = (path: string, body?: unknown) => this.succeed("POST", path, body);
  put = (path: string, body: unknown) => this.succeed("PUT", path, body);
  patch = (path: string, body: unknown) => this.succeed("PATCH", path, body);
  delete = (path: string) => this.succeed("DELETE", path);
  run = (body: object) => this.post("/runs", body);

  private async open(
    method: string,
    path: string,
    body: unknown,
    headers: Record<string, string>,
  ): Promise<EventReader> {
    const response = await this.fetch(method, path, body, { accept: "text/event-stream", ...headers });
    if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${await response.text()}`);
    return new EventReader(response);
  }

  stream = (body: object) => this.open("POST", "/runs", body, {});
  follow = (runId: string, lastEventId?: string) =>
    this.open("GET", `/runs/${runId}/events`, undefined, lastEventId ? { "last-event-id": lastEventId } : {});

  /** As an admin, creates a user and returns their client. */
  async addUser(name: string, fields: object = {}): Promise<Client> {
    const { id } = await this.post("/users", {
      name,
      email: `${name.toLowerCase()}@example.com`,
      role: "member",
      ...fields,
    });
    const { key } = await this.post(`/users/${id}/keys`, { name: "test" });
    return Object.assign(new Client(this.url, key), { id });
  }
}

export const ADMIN = {
  email: "admin@example.com",
  password: "correct horse battery",
  key: "test-admin-key-0123456789abcdef",
};
