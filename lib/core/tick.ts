/**
 * The wait until the clock's next multiple of `periodMs`. Timers that are set with it fire together, and waking up
 * once for many streams costs far less than waking up for each. A tick that is almost here is passed over.
 */
export function msUntilTick(periodMs: number): number {
  const left = periodMs - (Date.now() % periodMs);
  return left < periodMs / 10 ? left + periodMs : left;
}
