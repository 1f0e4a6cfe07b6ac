import { expect, test } from "vitest";
import { titleFrom } from "./title.ts";

test.each([
  ["## Plan the **launch**\n\nin `May`", "Plan the launch in May"],
  ["word ".repeat(30), `${"word ".repeat(12).trim()}…`],
  ["👩‍🔬".repeat(61), `${"👩‍🔬".repeat(60)}…`],
  ["```", "New conversation"],
])("%j gives %j", (text, title) => expect(titleFrom(text)).toBe(title));
