// Packages load on first use, so one that an install lacks shows only when its feature is used. This uses them.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { startSimulator } from "../simulator/index.ts";
import { ADMIN, type Client } from "../support/client.ts";
import { upload } from "../support/files.ts";
import { MAKERS } from "../support/formats.ts";
import { pictureOf, scanWith } from "../support/scans.ts";
import { signInWithPassword } from "../support/sign-in.ts";
import { connectModels, MODEL_KEYS } from "../support/workspace.ts";

const SENTENCE = "The monthly rent is four hundred euros";
const MARKDOWN = "**Bold** and $x^2$\n\n```js\nconst a = 1;\n```\n\n| A |\n| - |\n| 1 |";
const OCR_PATIENCE_MS = 120_000;

/** The addresses of the app's pages or API routes that take no parameter. */
function addressesOf(file: string): string[] {
  return readdirSync(path.resolve(import.meta.dirname, "../../app"), { recursive: true, encoding: "utf8" })
    .filter((name) => path.basename(name) === file && !name.includes("["))
    .map((name) => path.dirname(`/${name}`).replace(/\/\(\w+\)/g, "") || "/");
}

async function readFiles(admin: Client): Promise<void> {
  const files = Object.entries(MAKERS).map(([ending, make]) => [`lease.${ending}`, make([SENTENCE])] as const);
  for (const [name, content] of [...files, ["scan.pdf", await scanWith([{ scan: SENTENCE }])] as const]) {
    const { id } = await upload(admin, name, content);
    const until = Date.now() + OCR_PATIENCE_MS;
    while ((await admin.get(`/files/${id}/reading`)).ocr && Date.now() < until) await sleep(200);
    assert.match((await admin.get(`/files/${id}/preview`)).text, /rent is four hundred/, `No text from ${name}`);
    if (name.endsWith(".pdf")) assert.equal((await admin.fetch("GET", `/files/${id}/pages/1`)).status, 200);
  }
  const photo = await upload(admin, "photo.tiff", await (await pictureOf(SENTENCE)).tiff().toBuffer());
  assert.match(photo.mediaType, /^image\//);
}

/** Returns the address of a shared chat in Markdown. */
async function chatWithEveryVendor(admin: Client): Promise<string> {
  const vendor = await startSimulator();
  try {
    await connectModels(admin, vendor);
    const toolCalls = [
      { name: "run_code", arguments: { code: "sql('SELECT sum(amount) FROM sales')" } },
      { name: "make_file", arguments: { name: "sales.xlsx", sql: "SELECT * FROM sales" } },
      { name: "make_file", arguments: { name: "report.docx", content: MARKDOWN } },
    ];
    vendor.reply({ toolCalls }, { text: MARKDOWN });
    const { id } = await upload(admin, "sales.csv", Buffer.from("region,amount\nNorth,1200\nSouth,34"));
    const run = await admin.run({ input: "Report.", attachments: [id] });
    assert.match(vendor.requests[1]?.results[0] ?? "", /1234/);
    assert.equal(run.files.length, 2);
    for (const model of MODEL_KEYS) assert.equal((await admin.run({ input: "Hi", model })).text, MARKDOWN, model);
    return `/share/${(await admin.post(`/conversations/${run.conversationId}/shares`)).id}`;
  } finally {
    await vendor.close();
  }
}

async function openPages(admin: Client, share: string): Promise<void> {
  const browser = await signInWithPassword(admin.url, ADMIN);
  const open = (address: string) => browser.fetch(admin.url + address);
  for (const address of [...addressesOf("page.tsx"), ...addressesOf("route.ts")]) {
    const response = await open(address);
    const text = await response.text();
    assert.ok(response.status < 500, `${address} answered ${response.status}: ${text.slice(0, 300)}`);
  }
  assert.match(await (await open(share)).text(), /<strong>Bold<\/strong>/);
  const home = await (await open("/")).text();
  assert.match(home, /id="composer"/);
  for (const [, asset = ""] of home.matchAll(/(?:src|href)="(\/_next[^"]+)"/g))
    assert.equal((await open(asset)).status, 200, asset);
  assert.equal((await open("/drawing/chart.js.gz")).status, 200);
}

export async function useEverything(admin: Client): Promise<void> {
  // The sandbox's engines are found by their paths, which differ in an installed package.
  assert.match((await admin.run({ input: "Chart the sales in a sample spreadsheet" })).text, /The total is/);
  await readFiles(admin);
  await openPages(admin, await chatWithEveryVendor(admin));
}
