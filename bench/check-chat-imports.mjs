// Imports each ChatGPT and Claude export in a folder, and compares what is stored with a plain reading of the file.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fail } from "../bin/prepare.mjs";
import { jiti, withWorkspace } from "./with-workspace.mjs";

/** @typedef {import("../e2e/simulator/types.ts").Json} Json */

/** @type {typeof import("../lib/db/runtime.ts")} */
const { db } = await jiti.import("../lib/db/runtime.ts");
/** @type {typeof import("../lib/history/import/import-chats.ts")} */
const { importChats } = await jiti.import("../lib/history/import/import-chats.ts");

/** @typedef {{ role: string, text: string, at: number, shown: boolean, children: Expected[] }} Expected */

/** Walks down by `children`, where the importer goes up by `parent`. @param {Json} chat @param {string} id @returns {Expected[]} */
function chatGptTree(chat, id) {
  const { message, children } = chat.mapping[id];
  const below = children.flatMap((/** @type {string} */ child) => chatGptTree(chat, child));
  if (!["user", "assistant"].includes(message?.author.role)) return below;
  const shown = id === chat.current_node || below.some((/** @type {Expected} */ child) => child.shown);
  return [
    {
      role: message.author.role,
      text: message.content.parts[0],
      at: message.create_time * 1000,
      shown,
      children: below,
    },
  ];
}

/** Questions and answers, each in time order, take turns. @param {Json} chat @returns {Expected[]} */
function claudeTree(chat) {
  /** @type {Json[]} */
  const all = chat.chat_messages.toSorted(
    (/** @type {Json} */ a, /** @type {Json} */ b) => Date.parse(a.created_at) - Date.parse(b.created_at),
  );
  const answers = all.filter(({ sender }) => sender === "assistant");
  return all
    .filter(({ sender }) => sender === "human")
    .flatMap((question, turn) => [question, answers[turn] ?? []].flat())
    .reduceRight((children, { sender, text, created_at }) => {
      const role = sender === "human" ? "user" : sender;
      return [{ role, text: text.split("<ant")[0].trim(), at: Date.parse(created_at), shown: true, children }];
    }, []);
}

/** @param {Expected[]} expected @param {Json} stored @param {string | null} parentId @returns {number} The branches. */
function compare(expected, stored, parentId) {
  const found = stored.messages.filter((/** @type {Json} */ message) => message.parentId === parentId);
  assert.equal(found.length, expected.length, "The number of versions differs.");
  return expected.reduce((branches, { role, text, at, shown, children }, index) => {
    const message = found[index];
    assert.equal(message.role, role);
    assert.ok(message.parts[0].text.includes(text), `"${text.slice(0, 60)}" is not in its place.`);
    assert.ok(Math.abs(message.createdAt - at) <= 1, "A date differs.");
    assert.equal(message.id === stored.leafId, shown && children.length === 0, "Another branch is shown.");
    return branches + Math.max(1, compare(children, stored, message.id));
  }, 0);
}

/** @param {string} path */
async function check(path) {
  /** @type {Json[]} */
  const chats = JSON.parse(readFileSync(path, "utf8"));
  const user = await db().user.create({ data: { email: path, name: "Reader", role: "member" } });
  for (const count of /** @type {const} */ (["imported", "alreadyThere"])) {
    let last;
    for await (const report of importChats(user, path, statSync(path).size)) last = report;
    assert.deepEqual([last?.[count], last?.problems], [chats.length, []]);
  }
  for (const chat of chats) {
    const stored = await db().conversation.findFirstOrThrow({
      where: { userId: user.id, title: chat.title ?? chat.name },
      include: { messages: { orderBy: { sequence: "asc" } } },
    });
    const roots = Object.keys(chat.mapping ?? {}).filter((id) => !chat.mapping[id].parent);
    const branches = compare(
      chat.mapping ? roots.flatMap((id) => chatGptTree(chat, id)) : claudeTree(chat),
      stored,
      null,
    );
    console.log(`${path}: ${stored.messages.length} messages in order, branches: ${branches}`);
  }
}

try {
  const [source] = process.argv.slice(2);
  const names = source ? readdirSync(source).filter((name) => name.endsWith(".json")) : [];
  if (!source || names.length === 0)
    throw new Error("Name a folder of JSON exports: npm run check:imports-data -- DIR");
  await withWorkspace(async () => {
    for (const name of names) await check(join(source, name));
  });
} catch (error) {
  fail(error);
}
