// Markdown tells where emphasis and a bare address end by the spaces around them, which Chinese, Japanese and Korean lack.
import type { Parents, PhrasingContent } from "mdast";
import type { Extension as TreeExtension } from "mdast-util-from-markdown";
import type { Code, Construct, Extension, State } from "micromark-util-types";

export const CJK = /[\p{sc=Han}\p{sc=Hangul}\u3001-\u30ff\uff01-\uff65]/u;
const CJK_PUNCTUATION = /[、。，；：！？（）「」『』【】《》]/;
const ASTERISK = 42;

/** The parser's codes for line ends and tabs are negative. */
const characterOf = (code: Code): string => (code === null || code < 0 ? " " : String.fromCharCode(code));

/** The parser's own emphasis, except that punctuation inside it needs no space outside it: `**注意：**必ず`. */
const emphasis: Construct = {
  name: "cjkEmphasis",
  tokenize(effects, ok, nok): State {
    const before = characterOf(this.previous);
    const standard = [this.parser.constructs.text[ASTERISK] ?? []].flat().filter(({ name }) => name === "attention");
    const loosen: State = (code) => {
      const after = characterOf(code);
      const token = this.events.at(-1)?.[1];
      if (token && CJK.test(before + after)) {
        token._open = /\S/.test(after);
        token._close = /\S/.test(before);
      }
      return ok(code);
    };
    return effects.attempt(standard, loosen, nok);
  },
};

function endAddress(node: PhrasingContent): PhrasingContent[] {
  const [text] = node.type === "link" ? node.children : [];
  if (node.type !== "link" || text?.type !== "text" || !node.url.endsWith(text.value)) return [node];
  const end = text.value.search(CJK_PUNCTUATION);
  const isBare = text.position?.start.offset === node.position?.start.offset;
  if (end <= 0 || !isBare) return [node];
  const rest = text.value.slice(end);
  const children = [{ ...text, value: text.value.slice(0, end) }];
  return [
    { ...node, url: node.url.slice(0, -rest.length), children },
    { type: "text", value: rest },
  ];
}

function endAddresses(parent: Parents): void {
  for (const child of parent.children) if ("children" in child) endAddresses(child);
  parent.children = (parent.children as PhrasingContent[]).flatMap(endAddress);
}

export const cjkSyntax: Extension = { text: { [ASTERISK]: emphasis } };
export const cjkTree: TreeExtension = { transforms: [endAddresses] };
