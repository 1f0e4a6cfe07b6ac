import { DELEGATE_TOOL, LIST_AGENTS_TOOL } from "../core/tool-names.ts";
import type { RunSpan, Span } from "./shapes.ts";

export function withoutText<Kind extends Span>(span: Kind): Kind {
  return { ...span, content: undefined, children: span.children.map(withoutText) };
}

function asOwnWork(span: Span, delegated: boolean): Span[] {
  const isTeamwork =
    (span.kind === "tool" && [DELEGATE_TOOL, LIST_AGENTS_TOOL].includes(span.name)) ||
    (span.kind === "run" && span.purpose === "delegation");
  const children = span.children.flatMap((child) => asOwnWork(child, delegated || isTeamwork));
  return isTeamwork ? children : [{ ...span, children, ...(delegated && { content: undefined }) }];
}

/** For members who are shown one assistant: the other agents go, and their calls stay, so that the cost adds up. */
export function withoutDelegation(root: RunSpan): RunSpan {
  return { ...root, children: root.children.flatMap((child) => asOwnWork(child, false)) };
}
