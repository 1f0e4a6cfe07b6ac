import type { Catalog } from "../catalog/catalog.ts";
import { addLiveTool } from "../catalog/code-entries.ts";
import type { Feature } from "../runs/feature.ts";
import { SAMPLE_TOOLS } from "./tools.ts";

export function addSampleTools(catalog: Catalog): void {
  for (const tool of SAMPLE_TOOLS) if (!catalog.tools.has(tool.name)) addLiveTool(catalog, tool, "sample");
}

/** Gives the sample workspace, while it is installed, the tools of its made-up shop. */
export const sample: Feature = {
  addEntries(catalog) {
    if (catalog.hasSample) addSampleTools(catalog);
  },
};
