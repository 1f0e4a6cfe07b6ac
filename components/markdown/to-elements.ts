import type { Element, ElementContent, Nodes, Properties } from "hast";
import type { Code, Html, Parents, RootContent, Text } from "mdast";
import { type Handlers, type State, toHast } from "mdast-util-to-hast";
import { CITATION } from "../../lib/knowledge/citations.ts";
import type { MathNode } from "./math-syntax.ts";

function element(tagName: string, properties: Properties = {}): Element {
  return { type: "element", tagName, properties, children: [] };
}

/** In a chat, a new line is meant as one. */
function lines(value: string): ElementContent[] {
  return value.split(/\r\n?|\n/).flatMap((line, index) => {
    const text = { type: "text", value: line } as const;
    return index > 0 ? [element("br"), text] : [text];
  });
}

/** Sets apart what looks like a citation. It stays text unless the answer has a passage of that number. */
function withCitations(value: string): ElementContent[] {
  return value.split(CITATION).flatMap((piece, index) => {
    if (index % 2 === 0) return piece ? lines(piece) : [];
    return [{ ...element("cite"), children: [{ type: "text", value: piece }] }];
  });
}

const isLineBreak = (node: RootContent | undefined, edge: RegExp): boolean =>
  !node || node.type === "break" || (node.type === "text" && edge.test(node.value));

/** Display maths within a sentence is set inline, so that the sentence stays whole. */
function mathText(_state: State, node: MathNode & RootContent, parent?: Parents): Element {
  const siblings: RootContent[] = parent?.type === "paragraph" ? parent.children : [];
  const index = siblings.indexOf(node);
  const alone = index >= 0 && isLineBreak(siblings[index - 1], /\n$/) && isLineBreak(siblings[index + 1], /^\r?\n/);
  return element("math", { tex: node.value, block: node.display && alone, closed: true });
}

const HANDLERS: Handlers = {
  text: (_state: State, node: Text, parent?: Parents) =>
    parent?.type === "link" ? lines(node.value) : withCitations(node.value),
  html: (_state: State, node: Html, parent?: Parents) =>
    parent?.type === "tableCell" && /^<br ?\/?>$/i.test(node.value) ? element("br") : lines(node.value),
  code: (_state: State, node: Code) => element("pre", { code: node.value, language: node.lang ?? undefined }),
  mathText,
  mathBlock: (_state: State, { value, closed }: MathNode) => element("math", { tex: value, block: true, closed }),
};

/** One element for each top-level block, and one for the footnotes. */
export function toElements(children: RootContent[], idPrefix: string): Element[] {
  const root = toHast({ type: "root", children }, { handlers: HANDLERS, clobberPrefix: idPrefix });
  const nodes: Nodes[] = "children" in root ? root.children : [];
  const elements = nodes.filter((node) => node.type === "element");
  for (const { properties } of elements) properties.dir = "auto";
  return elements;
}
