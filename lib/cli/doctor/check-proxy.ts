import { abortsAfter } from "../../core/abort.ts";
import { messageOf, rootCause } from "../../core/errors.ts";
import { proofOfSecret } from "../../deployment/proxy-check.ts";
import { MAX_FILE_BYTES } from "../../files/extract/limits.ts";
import { type Finding, note, ok, problem } from "./finding.ts";

const PATIENCE_MS = 15_000;
const UPLOAD_PATIENCE_MS = 120_000;

/** The largest attachment, in the form that a browser wraps it in. */
const UPLOAD_BYTES = MAX_FILE_BYTES + 1024;

function send(address: string, secret: string, bytes: number): Promise<Response> {
  return fetch(`${address}/api/v1/auth/proxy-checks/${proofOfSecret(secret)}`, {
    method: "POST",
    headers: { "content-type": "application/octet-stream", accept: "text/event-stream" },
    body: new Uint8Array(bytes),
    redirect: "manual",
    signal: abortsAfter(bytes > 0 ? UPLOAD_PATIENCE_MS : PATIENCE_MS),
  });
}

async function checkUpload(address: string, secret: string): Promise<Finding> {
  const advice = "Raise the proxy's limit on a request's size (nginx: client_max_body_size 2g).";
  try {
    const response = await send(address, secret, UPLOAD_BYTES);
    if ((await response.text()).includes(`data: ${UPLOAD_BYTES}\n`)) return ok("An upload of 20 MB gets through.");
    return problem(`An upload of 20 MB was refused (${response.status}). ${advice}`);
  } catch (error) {
    return problem(`An upload of 20 MB was cut off (${messageOf(rootCause(error))}). ${advice}`);
  }
}

async function checkHeadersAndStream(address: string, response: Response): Promise<Finding[]> {
  let [text, isInPieces] = ["", false];
  for await (const piece of response.body?.pipeThrough(new TextDecoderStream()) ?? []) {
    text += piece;
    isInPieces ||= text.includes("event: seen") && !text.includes("event: end");
  }
  const seen = /^data: (.*)/m.exec(text)?.[1] ?? "";
  return [
    URL.parse(seen)?.origin === address
      ? ok(`Requests to ${address} arrive with their host and scheme.`)
      : note(
          `Requests to ${address} arrive as ${seen}. The public address makes up for that, but have the proxy pass Host and X-Forwarded-Proto.`,
        ),
    isInPieces
      ? ok("A stream arrives piece by piece.")
      : problem("A stream is held back until its end. Turn off the proxy's buffering (nginx: proxy_buffering off)."),
  ];
}

function unreachable(address: string, reason: string, isInUse: boolean): Finding {
  if (/certificate/.test(reason))
    return problem(
      `The certificate of ${address} is refused: ${reason}. Replace it, or name your own authority's in NODE_EXTRA_CA_CERTS, which Node.js reads from the environment and not from .env.`,
    );
  return isInUse
    ? problem(
        `${address} does not lead to the server (${reason}). Check the public address, and where the proxy forwards to.`,
      )
    : note(
        `Not checked: ${address} does not answer (${reason}), and no server seems to run. Start it, and run this again.`,
      );
}

export async function checkProxy(address: string, secret: string, isInUse: boolean): Promise<Finding[]> {
  const response = await send(address, secret, 0).catch((error: unknown) => messageOf(rootCause(error)));
  if (typeof response === "string") return [unreachable(address, response, isInUse)];
  const { status, headers } = response;
  if (response.ok && headers.get("content-type")?.startsWith("text/event-stream"))
    return [...(await checkHeadersAndStream(address, response)), await checkUpload(address, secret)];

  const text = await response.text();
  if (status >= 500) return [unreachable(address, `it answered ${status}`, isInUse)];
  if (headers.has("location")) {
    const target = new URL(headers.get("location") ?? "", address).origin;
    return [problem(`${address} redirects to ${target}. Set the public address to where people end up.`)];
  }
  if (status === 403 && text.includes("switchboard doctor"))
    return [
      problem(
        `The Switchboard at ${address} has another secret or clock. Give every node the same, or correct the address.`,
      ),
    ];
  return [
    problem(`${address} answered ${status}, and not as this release does. Check the public address and the proxy.`),
  ];
}
