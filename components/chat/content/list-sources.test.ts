import { expect, test } from "vitest";
import { listSources } from "./list-sources.ts";

test("a source is listed once, only a web address is a link, and a discarded step cites nothing", () => {
  const cite = (url?: string, title?: string) => ({ type: "url_citation", url, title });
  const sources = listSources([
    { annotations: [cite("https://example.org/old")], discarded: "Overloaded" },
    { annotations: [cite("https://www.example.com/a", "A"), cite("javascript:alert(1)", "B"), cite()] },
    { annotations: [cite("https://www.example.com/a#part", "A again"), cite(undefined, "report.pdf"), cite("/admin")] },
  ]);
  expect(sources.map(({ title, link }) => [title, link?.host])).toEqual([
    ["A", "example.com"],
    ["B", undefined],
    ["report.pdf", undefined],
    ["/admin", undefined],
  ]);
});
