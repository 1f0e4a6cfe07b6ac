import fc from "fast-check";
import { expect, test } from "vitest";
import { type Message, userMessage } from "../core/messages.ts";
import { prepareHistory } from "./prepare-history.ts";

const target = { model: "vendor/model", preamble: "agent" };
const text = fc.oneof(fc.constantFrom("", " \n", "\ud83d"), fc.string());
const call = fc.record(
  {
    id: fc.oneof(fc.constant("same"), text),
    name: text,
    arguments: fc.jsonValue({ maxDepth: 1 }),
    result: text,
    error: text,
  },
  { requiredKeys: ["id", "name", "arguments"] },
);
const message = fc.oneof(
  text.map(userMessage),
  fc.record({ role: fc.constant("assistant"), text, toolCalls: fc.array(call, { maxLength: 3 }) }),
);

test("any history becomes one that vendors accept, and is itself left unchanged", () => {
  fc.assert(
    fc.property(fc.array(message), fc.option(fc.nat(200), { nil: undefined }), (earlier, maxTokens) => {
      const history = [...earlier, userMessage("Now")] as Message[];
      const before = JSON.stringify(history);
      const { messages } = prepareHistory(history, { ...target, maxTokens });
      expect(JSON.stringify(history)).toBe(before);
      expect(messages[0]?.role).toBe("user");
      expect(JSON.stringify(messages.at(-1))).toContain('"Now"');

      const calls = messages.flatMap((entry) => (entry.role === "assistant" ? entry.toolCalls : []));
      expect(new Set(calls.map(({ id }) => id)).size).toBe(calls.length);
      for (const { id, name, output } of calls)
        expect(`${id} ${name} ${output}`).toMatch(/^[\w-]{1,40} [A-Za-z_][\w-]{0,63} ./s);
      messages.forEach((entry, index) => {
        if (entry.role === "user") expect(messages[index + 1]?.role).not.toBe("user");
        else expect(entry.text.trim() || entry.toolCalls.length).toBeTruthy();
      });
    }),
  );
});

test("old turns are dropped whole", () => {
  const history: Message[] = [
    userMessage("Old"),
    { role: "assistant", text: "x".repeat(400) },
    userMessage("Recent"),
    { role: "assistant", text: "Short" },
    userMessage("Now"),
  ];
  expect(prepareHistory(history, { ...target, maxTokens: 50 }).messages).toMatchObject([
    { parts: [{ text: "Recent" }] },
    { text: "Short" },
    { parts: [{ text: "Now" }] },
  ]);
});

test("a vendor's own data goes back only to the same model in the same preamble, or within the same turn", () => {
  const { origin } = prepareHistory([userMessage("One")], target);
  const turn: Message[] = [
    userMessage("One"),
    { role: "assistant", text: "Hi", replay: { ...origin, data: "signed" } },
  ];
  const isReplayed = (history: Message[], change: object) =>
    "replay" in (prepareHistory(history, { ...target, ...change }).messages[1] ?? {});
  const later = [...turn, userMessage("Two")];
  expect(
    [{}, { model: "other/model" }, { preamble: "other agent" }].map((change) => isReplayed(later, change)),
  ).toEqual([true, false, false]);
  expect([{ model: "other/model" }, { preamble: "edited" }].map((change) => isReplayed(turn, change))).toEqual([
    false,
    true,
  ]);
});

test("signed data is not sent back once a file before it has been left out", () => {
  const withFile: Message = {
    role: "user",
    parts: [{ type: "file", name: "a.png", mediaType: "image/png", data: "" }],
  };
  const answer: Message = {
    role: "assistant",
    text: "Hi",
    replay: { ...prepareHistory([withFile], target).origin, data: "signed" },
  };
  const replayed = (question: Message) =>
    "replay" in (prepareHistory([question, answer, userMessage("Two")], target).messages[1] ?? {});
  expect([replayed(withFile), replayed(userMessage("[a.png]"))]).toEqual([true, false]);
});

test("what the assistant said before the first user message is kept", () => {
  const history: Message[] = [{ role: "assistant", text: "Tea or coffee?" }, userMessage("The first")];
  expect(prepareHistory(history, target).messages).toMatchObject([
    { role: "user" },
    { role: "assistant", text: "Tea or coffee?" },
    { parts: [{ text: "The first" }] },
  ]);
});
