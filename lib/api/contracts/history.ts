import { z } from "zod";
import type { Page } from "../../core/page.ts";
import type { ImportReport } from "../../history/import/shapes.ts";
import type { SearchHit } from "../../history/search/shapes.ts";
import { contract, returns } from "./contract.ts";
import { pageOf } from "./responses.ts";

export const historyContracts = {
  search: contract({
    method: "GET",
    path: "/api/v1/search",
    summary: "Search the titles and messages of your conversations",
    description:
      "Every word of `q` must begin a word of the same title or message. Case, accents and punctuation are ignored, " +
      "and there are no operators. Titles come first, then the newest matches, each with a `snippet`.",
    access: "user",
    query: z.object({ q: z.string().max(500), limit: z.coerce.number().int().min(1).max(100).default(30) }),
    response: pageOf(z.looseObject({ conversationId: z.string(), messageId: z.string().nullable() })),
    returns: returns<Page<SearchHit>>(),
  }),
  exportOne: contract({
    method: "GET",
    path: "/api/v1/conversations/{id}/export",
    summary: "Download a conversation: the branch being shown as Markdown, or all branches as JSON",
    access: "owner",
    query: z.object({ format: z.enum(["json", "markdown"]).default("json") }),
    downloads: ["application/json", "text/markdown"],
  }),
  exportAll: contract({
    method: "GET",
    path: "/api/v1/me/export",
    summary: "Download your profile, conversations, attachments and memories",
    description:
      'The file is `{format: "switchboard-chats", version: 1, exportedAt, profile, memories, conversations, ' +
      "ownRecords}`. A conversation has all its branches, with their runs and costs, and its files in base64. " +
      "`ownRecords` holds folders, saved prompts and the like. The instructions of the workspace's agents are left out.",
    access: "user",
    downloads: ["application/json"],
  }),
  import: contract({
    method: "POST",
    path: "/api/v1/me/imports",
    summary: "Import an export from Switchboard, ChatGPT, Claude, LibreChat or Open WebUI",
    description:
      "The body is the file itself: JSON in UTF-8 or UTF-16, or a ZIP of such files. Each conversation is counted as " +
      "`imported`, `updated` (it gained messages), `alreadyThere`, `empty` or `failed` (nothing of it was stored). " +
      "`problems` has the first 200 reasons. With `Accept: text/event-stream`, `report` events tell the progress, " +
      "and the last has `done`.",
    access: "user",
    uploads: ["application/json", "application/zip"],
    response: z.looseObject({
      imported: z.int(),
      updated: z.int(),
      alreadyThere: z.int(),
      empty: z.int(),
      failed: z.int(),
    }),
    returns: returns<ImportReport>(),
    streams: true,
  }),
};
