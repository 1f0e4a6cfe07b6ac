import { pause } from "./abort.ts";

const SLICE_MS = 50;

/** Long enough for another request to make its round trips, which one turn of the event loop is not. */
const BREAK_MS = 20;

/** Maps a list, and lets other requests through whenever that has taken a while. Quick work is not slowed. */
export async function mapInSlices<From, To>(items: readonly From[], map: (item: From) => To): Promise<To[]> {
  const mapped: To[] = [];
  let began = performance.now();
  for (const item of items) {
    mapped.push(map(item));
    if (performance.now() - began < SLICE_MS) continue;
    await pause(BREAK_MS);
    began = performance.now();
  }
  return mapped;
}

/** For work that cannot be divided. If it took a while, other requests get through before whatever follows it. */
export async function inOneSlice<Result>(work: () => Result): Promise<Result> {
  const [result] = await mapInSlices([work], (run) => run());
  return result as Result;
}
