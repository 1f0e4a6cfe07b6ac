import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/** Stands between a server and its database, on loopback. `url` is the database's address through it. */
export async function proxyTo(databaseUrl: string) {
  const target = new URL(databaseUrl);
  const pairs = new Set<{ ends: Socket[]; isSilent: boolean }>();
  const server = createServer((near) => {
    const far = connect(Number(target.port), target.hostname);
    const pair = { ends: [near, far], isSilent: false };
    pairs.add(pair);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ] as const) {
      from.setNoDelay().on("error", () => {});
      from.on("data", (chunk) => pair.isSilent || to.write(chunk));
      from.on("close", () => pair.isSilent || to.destroy());
    }
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = Object.assign(new URL(databaseUrl), { port: String((server.address() as AddressInfo).port) }).href;
  return {
    url,
    /** Open connections pass nothing more, not even their closing, as after a failover. New ones work. */
    silence() {
      for (const pair of pairs) pair.isSilent = true;
    },
    close() {
      server.close();
      for (const { ends } of pairs) for (const end of ends) end.destroy();
    },
  };
}
