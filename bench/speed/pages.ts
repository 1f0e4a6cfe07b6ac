// What the browser waits for.
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { chromiumOnPath } from "../../bin/test-programs.mjs";
import { type Figures, inTurns, median, ratio } from "./figures.ts";
import type { Rig } from "./rig.ts";

export async function openChat({ admin }: Rig): Promise<Figures> {
  const chats = [];
  for (const messages of [20, 2000]) {
    const { conversationId } = await admin.run({ input: "60", model: "chat" });
    for (let turn = 2; turn < messages / 2; turn++) await admin.run({ input: "60", conversationId });
    await admin.run({ input: "60 0 The last question", conversationId });
    chats.push(conversationId);
  }
  const browser = await chromium.launch({ executablePath: chromiumOnPath() });
  try {
    const page = await browser.newPage({ bypassCSP: true, extraHTTPHeaders: { authorization: `Bearer ${admin.key}` } });
    const [short = [], long = []] = await inTurns(chats, { warmUp: 2, rounds: 9 }, async (id) => {
      await page.goto("about:blank");
      const start = performance.now();
      await page.goto(`${admin.url}/c/${id}`, { waitUntil: "commit" });
      await page.waitForFunction(
        `document.querySelector("main")?.innerText.includes("The last question") && document.querySelector("#composer:not([readonly])")`,
      );
      return performance.now() - start;
    });
    return { openShortChatMs: median(short), openLongChatMs: median(long), ...ratio("openChatRatio", long, short) };
  } finally {
    await browser.close();
  }
}

export async function bundle({ admin }: Rig): Promise<Figures> {
  const html = await (await fetch(admin.url, { headers: { authorization: `Bearer ${admin.key}` } })).text();
  // A `nomodule` script is for browsers too old to run the app, and no other fetches it.
  const tags = html.match(/<script[^>]* src="[^>]*>/g)?.filter((tag) => !/nomodule/i.test(tag)) ?? [];
  const sources = new Set(tags.map((tag) => / src="([^"]+)"/.exec(tag)?.[1]));
  const sizes = await Promise.all(
    [...sources].map(async (source) => gzipSync(await (await fetch(admin.url + source)).arrayBuffer()).length),
  );
  return { firstLoadKb: sizes.reduce((sum, size) => sum + size, 0) / 1000 };
}
