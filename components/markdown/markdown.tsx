import { toJsxRuntime } from "hast-util-to-jsx-runtime";
import { fromMarkdown } from "mdast-util-from-markdown";
import { toHast } from "mdast-util-to-hast";
import type { ReactNode } from "react";
import { Fragment, jsx, jsxs } from "react/jsx-runtime";

export function Markdown({ text }: { text: string; streaming?: boolean }): ReactNode {
  const components = { a: "span", img: "span" } as const;
  return (
    <div className="space-y-4">{toJsxRuntime(toHast(fromMarkdown(text)), { Fragment, jsx, jsxs, components })}</div>
  );
}
