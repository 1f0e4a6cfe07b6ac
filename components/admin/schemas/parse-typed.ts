const MAX_DEPTH = 64;

function isTooDeep(value: unknown, room: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return room === 0 || Object.values(value).some((item) => isTooDeep(item, room - 1));
}

/** Reads JSON that someone typed or pasted, or says what is wrong with it. */
export function parseTyped(text: string): { value?: unknown; problem?: string } {
  try {
    const value: unknown = JSON.parse(text);
    return isTooDeep(value, MAX_DEPTH) ? { problem: `This is nested more than ${MAX_DEPTH} levels deep.` } : { value };
  } catch (error) {
    return { problem: `This is not valid JSON: ${(error as SyntaxError).message}` };
  }
}
