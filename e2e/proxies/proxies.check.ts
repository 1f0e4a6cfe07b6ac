// `npm run check:proxies`: the deployment guide's own configurations, in the real servers, before the production build.
import { readFileSync, rmSync } from "node:fs";
import { Agent, setGlobalDispatcher } from "undici";
import { afterAll, expect, test } from "vitest";
import { successful } from "../../components/api/request.ts";
import { startSimulator } from "../simulator/index.ts";
import { selfSignedCertificate } from "../support/certificate.ts";
import { ADMIN } from "../support/client.ts";
import { serverNode } from "../support/cluster.ts";
import { formOf, PNG } from "../support/files.ts";
import { createDatabase, temporaryFolder } from "../support/postgres.ts";
import { gate } from "../support/serve.ts";
import { launch } from "../support/server-process.ts";
import { clientWithCookie, cookieJar, postToAuth } from "../support/sign-in.ts";
import { fromGuide, startCaddy, startNginx } from "./proxy-servers.ts";

const MB = 1024 * 1024;
const folder = temporaryFolder();
const tls = selfSignedCertificate(folder);
setGlobalDispatcher(new Agent({ connect: { ca: readFileSync(tls.certificate) } }));

const [node, vendor] = await Promise.all([serverNode(await createDatabase(), [], 15).start(), startSimulator()]);
await node.admin.put("/providers/vendor", vendor.provider("openai-compatible"));
await node.admin.put("/models/chat", { provider: "vendor", name: "gpt-4o" });
const site = { folder, ...tls, upstream: new URL(node.admin.url).host };
afterAll(async () => {
  await Promise.all([node.stop(), vendor.close()]);
  rmSync(folder, { recursive: true });
});

async function signIn(url: string) {
  const jar = cookieJar();
  const response = await postToAuth(jar, url, "callback/credentials", { email: ADMIN.email, password: ADMIN.password });
  const session = response.headers.getSetCookie().find((cookie) => cookie.includes("session-token"));
  return { cookie: jar.header(), session, returnsTo: new URL(response.headers.get("location") ?? "").origin };
}

function upload(url: string, cookie: string, bytes: number) {
  const body = formOf(["file", "padded.png", Buffer.concat([PNG], bytes)]);
  return fetch(`${url}/api/v1/files`, { method: "POST", headers: { cookie, origin: url }, body });
}

async function doctor(url: string) {
  const env = { ...node.env, SWITCHBOARD_PUBLIC_URL: url, NODE_EXTRA_CA_CERTS: tls.certificate };
  const process = launch(["doctor"], env, folder);
  return `${await process.exited}\n${process.output()}`;
}

// The server has no public address here, so that only the configuration's headers can make the cookie Secure.
test.for([
  ["nginx", startNginx],
  ["caddyfile", startCaddy],
] as const)("the guide's %s block carries a sign-in, a stream and 20 MB", async ([language, start]) => {
  const url = await start(fromGuide(language), site);
  const { cookie, session, returnsTo } = await signIn(url);
  expect([session, returnsTo]).toEqual([expect.stringMatching(/^__Secure-.*; Secure/), url]);
  expect((await fetch(`${url}/admin`, { headers: { cookie }, redirect: "manual" })).status).toBe(200);

  // The vendor sends each piece only once the one before has come through the proxy.
  const [second, third] = [gate(), gate()];
  vendor.reply({ text: ["One", second, " two", third, " three"] });
  const stream = await clientWithCookie(url, cookie).stream({ input: "Count" });
  await stream.untilText("One");
  second.open();
  await stream.untilText("One two");
  third.open();
  expect((await stream.run()).text).toBe("One two three");

  expect(await (await upload(url, cookie, 20 * MB)).json()).toMatchObject({ name: "padded.png", size: 20 * MB });
  expect(await doctor(url)).toMatch(/^0\n[\s\S]*(ok +Proxy.*\n){3}/);
});

const DEFAULT_NGINX = `server {
  listen 443 ssl;
  server_name chat.example.com;
  ssl_certificate /etc/ssl/certs/chat.pem;
  ssl_certificate_key /etc/ssl/private/chat.key;
  location / { proxy_pass http://127.0.0.1:3000; }
}`;

test("nginx with its defaults is named in each error, and the public address makes up for its headers", async () => {
  const url = await startNginx(DEFAULT_NGINX, site);
  const before = await signIn(url);
  expect([before.session?.includes("Secure"), before.returnsTo]).toEqual([false, node.admin.url]);
  const admin = clientWithCookie(url, before.cookie);
  expect(await admin.get("/deployment")).toMatchObject({ publicUrl: null, forwardedOrigin: node.admin.url });
  expect(await doctor(url)).toMatch(/^1\n[\s\S]*note +Proxy .*X-Forwarded-Proto[\s\S]*FAIL +Proxy .*\(413\)/);

  await admin.patch("/settings", { publicUrl: url });
  const after = await signIn(url);
  expect([after.session, after.returnsTo]).toEqual([expect.stringContaining("; Secure"), url]);
  expect((await upload(url, after.cookie, 1000)).status).toBe(200);
  await expect(upload(url, after.cookie, 5 * MB).then(successful)).rejects.toThrow(/^A proxy .* for its size/);

  await node.stop();
  await expect(admin.fetch("GET", "/me").then(successful)).rejects.toThrow("A proxy could not reach Switchboard (502)");
  expect(await doctor(url)).toMatch(/^0\n[\s\S]*note +Proxy .*no server seems to run/);
});
