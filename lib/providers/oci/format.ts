import type { JsonObject } from "../../core/json.ts";
import type { ModelRequest, ProviderEvent } from "../provider.ts";

/** One of the shapes that OCI's chat endpoint speaks. Usage and errors are the same in all of them. */
export interface Format<Event> {
  /** The `chatRequest` of the body. */
  build(request: ModelRequest): JsonObject;
  /** Reads one answer: `read` takes each event, and `end` gives what had to wait for the last. */
  reader(request: ModelRequest): {
    read(event: Event): Iterable<ProviderEvent>;
    end(): Iterable<ProviderEvent>;
  };
}
