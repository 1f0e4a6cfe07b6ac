import type { ComponentProps, ReactNode } from "react";

/** Links go to the web or to mail, in a new tab. Any other address leaves only its text. */
export function Link({ href = "", title, children, ...props }: ComponentProps<"a">): ReactNode {
  if ("data-footnote-ref" in props || "data-footnote-backref" in props) {
    return (
      <a href={href} id={props.id} aria-label={props["aria-label"]}>
        {children}
      </a>
    );
  }
  if (!/^(https?:\/\/|mailto:)/i.test(href)) return <span>{children}</span>;
  return (
    <a href={href} title={title} target="_blank" rel="noopener noreferrer">
      {children}
    </a>
  );
}
