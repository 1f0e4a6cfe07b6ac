import { ADMIN, Client } from "./client.ts";
import { launch } from "./server-process.ts";

/** One of several real servers on one database. After it has been stopped or killed, `start` brings it back on its port. */
export function serverNode(databaseUrl: string, args: string[] = [], leaseSeconds = 3) {
  const env = {
    DATABASE_URL: databaseUrl,
    SWITCHBOARD_SECRET: "a-secret-for-tests-only",
    SWITCHBOARD_ADMIN_EMAIL: ADMIN.email,
    SWITCHBOARD_ADMIN_PASSWORD: ADMIN.password,
    SWITCHBOARD_ADMIN_KEY: ADMIN.key,
    SWITCHBOARD_LEASE_SECONDS: String(leaseSeconds),
  };
  let process: ReturnType<typeof launch>;
  let port = "0";
  const node = {
    env,
    admin: new Client(""),
    async start() {
      process = launch(["start", "--port", port, ...args], env);
      node.admin = new Client(await process.ready(), ADMIN.key);
      port = new URL(node.admin.url).port;
      return node;
    },
    output: () => process.output(),
    stop: (signal?: NodeJS.Signals) => process.stop(signal),
  };
  return node;
}
