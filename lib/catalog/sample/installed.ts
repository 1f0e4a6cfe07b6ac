import type { Catalog } from "../catalog.ts";
import { addLiveTool } from "../code-entries.ts";
import { SAMPLE_TOOLS } from "./tools.ts";

/** The row among the catalog's entries that is there while the sample is. */
export const SAMPLE_ROW = { kind: "sample", key: "workspace" };

export function addSampleTools(catalog: Catalog): void {
  for (const tool of SAMPLE_TOOLS) if (!catalog.tools.has(tool.name)) addLiveTool(catalog, tool, "sample");
}
