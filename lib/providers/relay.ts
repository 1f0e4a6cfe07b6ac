/**
 * Passes on the events of a stream that has yet to be opened, and its errors through `mapError`. An async generator
 * with `yield*` would do the same, for several more promises on every token.
 */
export function relay<Event>(
  open: () => AsyncIterable<Event> | Promise<AsyncIterable<Event>>,
  mapError: (error: unknown) => unknown = (error) => error,
): AsyncIterable<Event> {
  const rethrow = (error: unknown): never => {
    throw mapError(error);
  };
  return {
    [Symbol.asyncIterator]() {
      let source: AsyncIterator<Event> | undefined;
      const first = async (): Promise<IteratorResult<Event>> => {
        source = (await open())[Symbol.asyncIterator]();
        return source.next();
      };
      return {
        next: () => (source ? source.next() : first()).catch(rethrow),
        return: async () => (await source?.return?.()) ?? { done: true, value: undefined },
      };
    },
  };
}
