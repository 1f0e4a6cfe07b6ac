const PREFIX = "switchboard-draft:";

/** Storage can be blocked or full. A draft then lasts only as long as the page. */
function withStorage<Result>(action: (storage: Storage) => Result): Result | undefined {
  try {
    return action(localStorage);
  } catch (error) {
    console.warn("The draft cannot be kept in this browser.", error);
    return undefined;
  }
}

export function readDraft(key: string): string {
  return withStorage((storage) => storage.getItem(PREFIX + key)) ?? "";
}

export function writeDraft(key: string, text: string): void {
  withStorage((storage) => (text ? storage.setItem(PREFIX + key, text) : storage.removeItem(PREFIX + key)));
}
