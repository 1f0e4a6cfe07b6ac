import { goalIn } from "../agents/project/terms.ts";

const MAX_LENGTH = 60;
const UNTITLED = "New conversation";

/** A one-line title from a message, cut between words where there are any, and never inside a character. */
export function titleFrom(text: string): string {
  const line = text
    .trimStart()
    .slice(0, 2000)
    .replace(/^[#>\s]+|```\w*|`|\*\*/g, "")
    .replace(/\s+/g, " ")
    .trim();
  if (line.length <= MAX_LENGTH) return line || UNTITLED;
  const characters = Array.from(new Intl.Segmenter().segment(line.slice(0, 400)), ({ segment }) => segment);
  if (characters.length <= MAX_LENGTH) return line;
  return `${characters
    .slice(0, MAX_LENGTH)
    .join("")
    .replace(/ \S{0,20}$/, "")}…`;
}

/** A message that starts with a command is about what follows it. */
export function withoutCommand(message: string): string {
  return goalIn(message) || message;
}
