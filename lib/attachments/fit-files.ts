import { roomForHistory } from "../agents/build-prompt.ts";
import { takesAsFile } from "../agents/check-support.ts";
import type { Task } from "../agents/task.ts";
import { sha256 } from "../core/digest.ts";
import { type FilePart, type Message, type Part, type TextPart, textOf } from "../core/messages.ts";
import { estimatePart, estimateTokens, PICTURE_TOKENS } from "../core/usage.ts";
import { MAX_ATTACHMENTS } from "../files/limits.ts";
import { excerptText } from "../files/show-text.ts";
import { findExcerpt } from "./excerpt.ts";

/** The shares of the model's room for whole files and for excerpts. The rest is left to the conversation. */
const WHOLE_SHARE = 0.6;
const EXCERPT_SHARE = 0.25;
const MAX_EXCERPT_TOKENS = 12_000;
/** For a model whose context window is not known. */
const ASSUMED_ROOM = 24_000;
/** Some vendors take no longer PDF. */
const MAX_PDF_PAGES = 100;

type DocumentPart = FilePart & Required<Pick<FilePart, "extracted">>;

function documentsIn(message: Message): DocumentPart[] {
  const parts = message.role === "user" ? message.parts : [];
  return parts.filter((part): part is DocumentPart => part.type === "file" && part.extracted !== undefined);
}

function roomOf({ model, instructions, tools, maxTokens }: Task, question: string): number {
  const preamble = instructions + JSON.stringify(tools.map((tool) => [tool.description, tool.parameters.jsonSchema]));
  const room = roomForHistory(model, preamble, maxTokens ?? model.maxOutputTokens) ?? ASSUMED_ROOM;
  return Math.max(0, room - estimateTokens(question));
}

/** Newer files come first. Each goes as itself, else as its whole text, else among those that are too long. */
function plan({ history, model }: Task, tokens: number): { shown: Map<Part, Part>; tooLong: DocumentPart[] } {
  const shown = new Map<Part, Part>();
  const tooLong: DocumentPart[] = [];
  let room = tokens;
  for (const part of history.toReversed().flatMap(documentsIn)) {
    const { text, pages } = part.extracted;
    const asText = estimateTokens(text);
    // Vendors count a PDF's text, and a picture of each page.
    const asFile = Math.max(estimatePart(part), asText + pages * PICTURE_TOKENS);
    if (takesAsFile(model.capabilities, part) && pages <= MAX_PDF_PAGES && asFile <= room) room -= asFile;
    else if (asText <= room) {
      room -= asText;
      shown.set(part, { type: "text", text });
    } else {
      tooLong.push(part);
      shown.set(part, {
        type: "text",
        text: `[The file ${part.name} was attached here. It is too long to show whole.]`,
      });
    }
  }
  return { shown, tooLong };
}

/** Decides how the task's model is shown each document. Excerpts join the latest message, which is never left out. */
export async function fitFiles(task: Task): Promise<Task> {
  if (!task.history.some((message) => documentsIn(message).length > 0)) return task;
  const latest = task.history.findLast((message) => message.role === "user");
  const question = textOf(latest?.parts ?? []);
  const room = roomOf(task, question);
  const { shown, tooLong } = plan(task, room * WHOLE_SHARE);

  // The same file may have been sent twice.
  const searched = [...new Map(tooLong.map(({ name, extracted }) => [extracted.fileId, name]))].slice(
    0,
    MAX_ATTACHMENTS,
  );
  const share = Math.min(room * EXCERPT_SHARE, MAX_EXCERPT_TOKENS) / searched.length;
  const excerpts: TextPart[] = [];
  for (const [fileId, name] of searched)
    excerpts.push({ type: "text", text: excerptText(name, await findExcerpt(fileId, question, share)) });

  const history = task.history.map((message): Message => {
    if (message.role !== "user") return message;
    const parts = message.parts.map((part) => shown.get(part) ?? part);
    return { ...message, parts: message === latest ? [...excerpts, ...parts] : parts };
  });
  return { ...task, history, excerptsDigest: excerpts.length > 0 ? sha256(question + textOf(excerpts)) : undefined };
}
