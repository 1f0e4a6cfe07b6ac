// Runs nginx and Caddy on loopback, each with a folder of its own, and touches nothing of the system's.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished } from "vitest";
import { onPath } from "../../bin/test-programs.mjs";
import { freePort } from "../../lib/db/embedded/server.ts";

const GUIDE = readFileSync(path.resolve(import.meta.dirname, "../../docs/operators/deploy.md"), "utf8");

export interface Site {
  folder: string;
  certificate: string;
  key: string;
  /** The server's host and port. */
  upstream: string;
}

export function fromGuide(language: string): string {
  const block = GUIDE.split(`\`\`\`${language}\n`)[1]?.split("```")[0];
  if (!block) throw new Error(`The guide has no ${language} block.`);
  return block;
}

/** Fails where the guide has changed, so that no real name, port or path is ever used. */
function substitute(config: string, replacements: Record<string, string>): string {
  return Object.entries(replacements).reduce((text, [written, used]) => {
    expect(text).toContain(written);
    return text.replaceAll(written, used);
  }, config);
}

async function run(name: string, args: string[], folder: string, port: number): Promise<string> {
  const program = onPath([name]);
  if (!program) throw new Error(`This check needs ${name}. On Debian: apt-get install nginx caddy`);
  const env = { HOME: folder, XDG_CONFIG_HOME: folder, XDG_DATA_HOME: folder } as unknown as NodeJS.ProcessEnv;
  const proxy = spawn(program, args, { cwd: folder, env, stdio: ["ignore", "ignore", "pipe"] });
  proxy.stderr.on("data", (text) => console.log(`${name}: ${text}`));
  onTestFinished(async () => void (proxy.kill() && (await once(proxy, "exit"))));
  const url = `https://localhost:${port}`;
  await expect.poll(async () => (await fetch(`${url}/api/health`)).status).toBe(200);
  return url;
}

/** `server` is a `server` block, with the guide's names. Around it is what Debian's nginx.conf sets that could matter. */
export async function startNginx(server: string, { folder, certificate, key, upstream }: Site): Promise<string> {
  const port = await freePort();
  const file = path.join(folder, "nginx.conf");
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${kind};`);
  const site = substitute(server, {
    "127.0.0.1:3000": upstream,
    "listen 443 ": `listen 127.0.0.1:${port} `,
    "chat.example.com": "localhost",
    "/etc/ssl/certs/chat.pem": certificate,
    "/etc/ssl/private/chat.key": key,
  });
  writeFileSync(
    file,
    `daemon off; pid nginx.pid; events {} http { access_log off; gzip on; ${temporary.join(" ")}\n${site}}`,
  );
  return run("nginx", ["-p", folder, "-e", "stderr", "-c", file], folder, port);
}

const CADDY_ALONE = `{
	admin off
	auto_https off
	skip_install_trust
	ocsp_stapling off
}
`;

export async function startCaddy(block: string, { folder, certificate, key, upstream }: Site): Promise<string> {
  const port = await freePort();
  const file = path.join(folder, "Caddyfile");
  const site = substitute(block, {
    "127.0.0.1:3000": upstream,
    "chat.example.com {": `https://localhost:${port} {\n\tbind 127.0.0.1\n\ttls ${certificate} ${key}`,
  });
  writeFileSync(file, CADDY_ALONE + site);
  return run("caddy", ["run", "--config", file], folder, port);
}
