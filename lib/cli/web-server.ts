import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { refuseUnknownRoute } from "../api/unknown-route.ts";
import { messageOf } from "../core/errors.ts";
import { PACKAGE_ROOT } from "./open-runtime.ts";
import { addSecurityHeaders } from "./security-headers.ts";
import { badSetting } from "./settings.ts";

export interface WebServer {
  address: string;
  /** Starts answering with the app. Until then every request gets a 503. */
  serveApp(dev: boolean): Promise<void>;
  /** Takes no new connections. Open ones are left, so that streams can deliver their last events. */
  stopListening(): void;
  close(): void;
}

/** Connections that may wait to be accepted. Past Node's default of 511, a burst's clients would retry ever more slowly. */
const BACKLOG = 4096;

function listenFailure(error: NodeJS.ErrnoException, host: string, port: number): Error {
  if (error.code === "EADDRINUSE")
    return badSetting(`Port ${port} is already in use. Stop what uses it, or choose another with --port.`);
  if (error.code === "EACCES")
    return badSetting(`This user may not listen on port ${port}. Choose another with --port.`);
  return badSetting(`Could not listen on --host ${host}: ${messageOf(error)}.`);
}

const starting: RequestListener = (_, response) => {
  response.writeHead(503, { "content-type": "application/json", "retry-after": "1" });
  response.end(JSON.stringify({ error: { code: "not_ready", message: "Switchboard is starting or stopping." } }));
};

/** Takes the port first, so that a taken one is reported before anything else has been started. */
export async function listen(host: string, wantedPort: number): Promise<WebServer> {
  let handle = starting;
  // Longer than a proxy's usual 60 seconds, so that the proxy is the one to close an idle connection.
  const server = createServer({ keepAliveTimeout: 65_000 }, (request, response) => handle(request, response));
  await new Promise<void>((resolve, reject) => {
    server
      .once("error", (error) => reject(listenFailure(error, host, wantedPort)))
      .listen(wantedPort, host, BACKLOG, resolve);
  });
  const { port } = server.address() as AddressInfo;
  const shownHost = host === "0.0.0.0" || host === "::" ? "localhost" : host.includes(":") ? `[${host}]` : host;

  return {
    address: `http://${shownHost}:${port}`,
    async serveApp(dev) {
      Object.assign(process.env, { NODE_ENV: dev ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });
      const { default: next } = await import("next");
      const app = next({ dev, dir: PACKAGE_ROOT, hostname: host, port, httpServer: server });
      await app.prepare();
      const handleInApp = app.getRequestHandler();
      handle = (request, response) => {
        addSecurityHeaders(request, response, dev);
        return refuseUnknownRoute(request, response) || handleInApp(request, response);
      };
    },
    stopListening() {
      handle = starting;
      server.close();
    },
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
