import fc from "fast-check";
import { expect, test } from "vitest";
import { isDelta, type RunEvent } from "../../core/events.ts";
import { type Frame, framesAfter, mergeDeltas, weightOf } from "./frames.ts";

const runId = fc.constantFrom("parent", "child");
const event = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.record({
      runId,
      type: fc.constantFrom("text.delta", "reasoning.delta"),
      text: fc.string({ unit: "grapheme", minLength: 1 }),
    }),
  },
  fc.record({ runId, type: fc.constant("step.reset"), reason: fc.string() }),
) as fc.Arbitrary<RunEvent>;

/** One entry for each character or other event, so that how deltas were batched makes no difference. */
const spelledOut = (frames: Frame[]) =>
  frames.flatMap(({ event }) =>
    isDelta(event) ? event.text.split("").map((unit) => event.runId + event.type + unit) : JSON.stringify(event),
  );

test("resuming from any id that was given out loses and repeats nothing, after deltas are merged", () => {
  fc.assert(
    fc.property(fc.array(event, { maxLength: 30, size: "max" }), (events) => {
      let id = 0;
      const frames = events.map((entry) => {
        id += weightOf(entry);
        return { id, event: entry };
      });
      const merged = mergeDeltas(frames);
      frames.forEach((frame, index) => {
        expect(spelledOut(framesAfter(merged, frame.id))).toEqual(spelledOut(frames.slice(index + 1)));
      });
    }),
  );
});
