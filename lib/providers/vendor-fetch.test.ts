import { once } from "node:events";
import { createServer } from "node:http";
import { type AddressInfo, connect, createServer as createTcpServer, type Server } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";

const TLS_HANDSHAKE = 0x16;

async function portOf(server: Server): Promise<number> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return (server.address() as AddressInfo).port;
}

test("HTTPS_PROXY carries a vendor's connection, and a local model's stays direct", async () => {
  // The target has no certificate: that a handshake reaches it through the tunnel is what matters.
  const firstBytes: unknown[] = [];
  const target = await portOf(
    createTcpServer((socket) =>
      socket.once("data", (bytes) => {
        firstBytes.push(bytes[0]);
        socket.end();
      }),
    ),
  );
  const tunnels: unknown[] = [];
  const proxy = await portOf(
    createServer().on("connect", ({ url }, client) => {
      tunnels.push(url);
      client.write("HTTP/1.1 200 OK\r\n\r\n");
      client.pipe(connect(target, "127.0.0.1")).pipe(client).on("error", client.destroy);
    }),
  );
  for (const name of ["https_proxy", "http_proxy", "no_proxy", "NO_PROXY"]) vi.stubEnv(name, undefined);
  for (const name of ["HTTPS_PROXY", "HTTP_PROXY"]) vi.stubEnv(name, `http://127.0.0.1:${proxy}`);
  onTestFinished(() => void vi.unstubAllEnvs());

  // The proxy is read once, when the module is first used, so this test needs a copy of its own.
  vi.resetModules();
  onTestFinished(() => void vi.resetModules());
  const { createProvider } = await import("./vendors/create-provider.ts");
  const kinds = ["openai", "openai-compatible", "anthropic"] as const;
  const list = (kind: (typeof kinds)[number], baseUrl: string) =>
    createProvider({ kind, baseUrl }).listModels?.(new AbortController().signal);
  for (const kind of kinds) await expect(list(kind, `https://127.0.0.1:${target}`)).rejects.toThrow("Could not reach");
  expect(tunnels).toEqual(kinds.map(() => `127.0.0.1:${target}`));
  expect(firstBytes).toEqual(kinds.map(() => TLS_HANDSHAKE));

  const local = createServer((_, response) => {
    response.writeHead(200, { "content-type": "application/json", connection: "close" }).end('{"data":[{"id":"m"}]}');
  });
  expect(await list("openai-compatible", `http://127.0.0.1:${await portOf(local)}`)).toEqual(["m"]);
  expect(tunnels).toHaveLength(kinds.length);
});
