import type { ConversationView } from "@/lib/conversations/shapes.ts";

type Dated = Pick<ConversationView, "pinned" | "updatedAt">;

/** Each group's name, and how many days before today it begins. */
const RECENT = [
  ["Today", 0],
  ["Yesterday", 1],
  ["Previous 7 days", 7],
  ["Previous 30 days", 30],
] as const;

const MONTH = new Intl.DateTimeFormat("en", { month: "long", year: "numeric" });

function groupOf({ pinned, updatedAt }: Dated, now: Date): string {
  if (pinned) return "Pinned";
  const used = new Date(updatedAt);
  const recent = RECENT.find(([, days]) => used >= new Date(now.getFullYear(), now.getMonth(), now.getDate() - days));
  return recent?.[0] ?? MONTH.format(used);
}

/** Groups by the reader's calendar days, keeping the order. */
export function groupConversations<Item extends Dated>(conversations: Item[], now: Date): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const conversation of conversations) {
    const name = groupOf(conversation, now);
    if (!groups.get(name)?.push(conversation)) groups.set(name, [conversation]);
  }
  return [...groups];
}
