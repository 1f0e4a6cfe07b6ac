import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_RESULT_CHARACTERS } from "../execute-tool.ts";
import { leftUndone, reportOn } from "./report.ts";
import { schedule } from "./schedule.ts";
import { MAX_AT_ONCE, MAX_SUBTASKS, type Subtask } from "./terms.ts";

function subtask(index: number, dependsOn: number[] = []): Subtask {
  const id = String(index);
  return { id, title: id, description: "", role: "tester", agent: null, dependsOn: dependsOn.map(String) };
}

const settle = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

const nodes = fc.array(
  fc.record({
    needs: fc.array(fc.nat(), { maxLength: 2 }),
    place: fc.nat(),
    fate: fc.constantFrom("done", "done", "done", "done", "failed", "waits"),
  }),
  { minLength: 1, maxLength: MAX_SUBTASKS, size: "max" },
);

test("in any graph and any order of endings, a subtask starts once, and exactly when it can", async () => {
  let mostAtOnce = 0;
  const property = fc.asyncProperty(nodes, fc.infiniteStream(fc.nat()), async (graph, picks) => {
    const all = graph.map(({ needs }, index) => subtask(index, index === 0 ? [] : needs.map((need) => need % index)));
    const nodeOf = ({ id }: Subtask) => graph[Number(id)] as (typeof graph)[number];
    const running: (() => void)[] = [];
    const started: string[] = [];
    const ended = new Map<string, string>();
    const isReady = ({ dependsOn }: Subtask): boolean => dependsOn.every((id) => ended.get(id) === "done");

    const result = schedule(
      all.toSorted((a, b) => nodeOf(a).place - nodeOf(b).place),
      {
        begun: new Set(),
        onWake: () => () => {},
        async work(one) {
          expect([isReady(one), started.includes(one.id)]).toEqual([true, false]);
          started.push(one.id);
          await new Promise<void>((resolve) => running.push(resolve));
          const { fate } = nodeOf(one);
          ended.set(one.id, fate);
          return fate === "waits" ? undefined : { status: fate, text: "" };
        },
      },
    );
    for (await settle(); running.length > 0; await settle()) {
      const open = all.filter((one) => isReady(one) && !ended.has(one.id));
      expect(running.length).toBe(Math.min(MAX_AT_ONCE, open.length));
      mostAtOnce = Math.max(mostAtOnce, running.length);
      running.splice(picks.next().value % running.length, 1)[0]?.();
    }

    const outcomes = await result;
    for (const one of all) {
      const { fate } = nodeOf(one);
      const isLost = one.dependsOn.some((id) => /failed|skipped/.test(outcomes.get(id)?.status ?? ""));
      const own = isReady(one) && fate !== "waits" ? fate : undefined;
      expect(outcomes.get(one.id)?.status).toBe(isLost ? "skipped" : own);
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 300 });
  expect(mostAtOnce).toBe(MAX_AT_ONCE);
});

test("after a restart, subtasks that had begun get their places before a new one", async () => {
  const order: string[] = [];
  await schedule([subtask(0), subtask(1), subtask(2, [1])], {
    begun: new Set(["1", "2"]),
    onWake: () => () => {},
    async work({ id }) {
      order.push(id);
      return { status: "done", text: "" };
    },
  });
  expect(order).toEqual(["1", "2", "0"]);
});

test("long results share the cap, and no subtask or short result is lost", () => {
  const all = Array.from({ length: MAX_SUBTASKS }, (_, index) => subtask(index));
  const text = (id: string): string => (id === "19" ? "Short." : '"\u0001😀'.repeat(20_000));
  const report = reportOn(all, new Map(all.map(({ id }) => [id, { status: "done", text: text(id) }])));
  expect(JSON.stringify(report).length).toBeLessThanOrEqual(MAX_RESULT_CHARACTERS);
  expect(report.subtasks.map((one) => one.text.length > 500 && one.text.isWellFormed())).toEqual([
    ...Array(19).fill(true),
    false,
  ]);
  expect(report.subtasks.at(-1)?.text).toBe("Short.");
});

test("a title stays text in the list of what was left undone", () => {
  expect(leftUndone({ subtasks: [{ id: "a", title: "# *Pay*\n[x](y)", status: "failed", text: "No." }] })).toContain(
    "- \\# \\*Pay\\* \\[x](y) (failed): No.",
  );
});
