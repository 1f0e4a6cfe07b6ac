import { expect, test } from "vitest";
import { groupConversations } from "./group-conversations.ts";

test("groups follow calendar days and not spans of 24 hours, and a pin outranks any date", () => {
  const at = (month: number, day: number, hour: number, pinned = false) => ({
    pinned,
    updatedAt: new Date(2026, month, day, hour).toISOString(),
  });
  const conversations = [at(0, 1, 9, true), at(2, 1, 2), at(2, 1, 0), at(1, 28, 23), at(1, 27, 23), at(0, 5, 9)];
  const groups = groupConversations(conversations, new Date(2026, 2, 1, 1));
  expect(groups.map(([name, items]) => [name, items.length])).toEqual([
    ["Pinned", 1],
    ["Today", 2],
    ["Yesterday", 1],
    ["Previous 7 days", 1],
    ["January 2026", 1],
  ]);
});
