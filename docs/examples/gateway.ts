// A provider for a company's own gateway. It needs no key: the example serves a stand-in for the gateway itself.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import {
  BaseProvider,
  type ChatResponse,
  createLLM,
  type ModelRequest,
  type Price,
  registerProvider,
  z,
} from "switchboard";

class Gateway extends BaseProvider {
  constructor(private readonly url: string) {
    super();
  }

  async chat({ model, instructions, messages, signal }: ModelRequest): Promise<ChatResponse> {
    const body = JSON.stringify({ model, instructions, messages });
    const response = await this.fetch(this.url, { method: "POST", body, signal });
    const { answer, read, written } = (await response.json()) as { answer: string; read: number; written: number };
    return { text: answer, usage: { inputTokens: read, outputTokens: written } };
  }

  price(): Price {
    return { input: 0.5, output: 1.5 };
  }
}

registerProvider("gateway", ({ baseUrl = "" }) => new Gateway(baseUrl));

const standIn = createServer((_, response) =>
  response.end(JSON.stringify({ answer: '{"region": "eu-north"}', read: 200, written: 10 })),
);
await once(standIn.listen(0, "127.0.0.1"), "listening");

const llm = createLLM({ provider: "gateway", baseUrl: `http://127.0.0.1:${(standIn.address() as AddressInfo).port}` });
const stream = llm
  .text("house-model")
  .withSchema(z.object({ region: z.string() }))
  .message("Where is our data kept?")
  .asStream();
const { structured, costUsd } = await stream.result();
console.log(`${structured.region}, for $${costUsd}`);
standIn.close();
