import { runtime } from "../db/runtime.ts";
import { calculator } from "../tools/calculator.ts";
import { currentTime } from "../tools/current-time.ts";
import type { RunnableTool } from "../tools/tool.ts";
import type { Catalog } from "./catalog.ts";
import type { Edit } from "./entries.ts";
import type { Kind } from "./shapes.ts";

/** What a feature can add to the catalog. It is part of `Feature`. */
export interface CatalogHooks {
  /** Tools that an admin can give any agent, by their names. */
  builtInTools?: readonly RunnableTool[];
  /** Adds entries that are not stored, each time that the catalog is read. */
  addEntries?(catalog: Catalog): void;
  /** Called in the transaction that saves an entry. `edit.catalog` has the new entry, and `before` the old one. */
  onEntrySaved?(edit: Edit, before: Catalog): Promise<void>;
  /** Called in the transaction that deletes an entry. */
  onEntryRemoved?(edit: Edit, kind: Kind, key: string): Promise<void>;
}

export function catalogHooks(): readonly CatalogHooks[] {
  return runtime().features;
}

/** The engine's own tools, then those of the features, by name. */
export function builtInTools(): ReadonlyMap<string, RunnableTool> {
  const offered = catalogHooks().flatMap((hooks) => hooks.builtInTools ?? []);
  return new Map([calculator, currentTime, ...offered].map((tool) => [tool.name, tool]));
}
