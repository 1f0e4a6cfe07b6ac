import type { Nodes, RootContent } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { gfm } from "micromark-extension-gfm";
import { cjkSyntax, cjkTree } from "./cjk-syntax.ts";
import { mathSyntax, mathTree } from "./math-syntax.ts";

const OPTIONS = {
  // One tilde means "about". Without HTML blocks, the Markdown that follows a tag still works.
  extensions: [gfm({ singleTilde: false }), mathSyntax, cjkSyntax, { disable: { null: ["htmlFlow"] } }],
  mdastExtensions: [gfmFromMarkdown(), mathTree, cjkTree],
};

export function parse(source: string): RootContent[] {
  return fromMarkdown(source, OPTIONS).children;
}

export const startOf = (node: Nodes): number => node.position?.start.offset ?? 0;
export const endOf = (node: Nodes): number => node.position?.end.offset ?? 0;

/** The nodes and everything inside them, in reading order. */
export function flatten(nodes: Nodes[]): Nodes[] {
  return nodes.flatMap((node) => ("children" in node ? [node, ...flatten(node.children)] : [node]));
}
