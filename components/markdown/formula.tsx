import clsx from "clsx";
import { type ReactNode, useMemo } from "react";
import { lazyModule } from "./lazy-module.ts";

const MAX_TEX_LENGTH = 10_000;
/** Inline TeX of this length may be wider than a phone. */
const LONG_TEX_LENGTH = 60;

const useTypesetter = lazyModule(async () => {
  const module = await import("./typeset.ts");
  // With the main fonts at hand, a formula takes its final size at once.
  await Promise.allSettled(["1em KaTeX_Main", "italic 1em KaTeX_Math"].map((font) => document.fonts.load(font)));
  return module;
});

interface FormulaProps {
  tex: string;
  block: boolean;
  /** False while the closing delimiter has not come. */
  closed: boolean;
}

/** Shows the TeX itself until KaTeX has loaded, and whenever KaTeX cannot read it. */
export function Formula({ tex, block, closed }: FormulaProps): ReactNode {
  const typesetter = useTypesetter(true);
  const html = useMemo(
    () => (closed && tex.length <= MAX_TEX_LENGTH ? typesetter?.typeset(tex, block) : undefined),
    [typesetter, tex, block, closed],
  );
  const className = clsx(block ? "formula-block" : "formula", !block && tex.length > LONG_TEX_LENGTH && "formula-long");
  if (!html) {
    return (
      <span dir="ltr" className={clsx(className, "formula-source")}>
        {tex}
      </span>
    );
  }
  return (
    <span dir="ltr" className={className} tabIndex={block ? 0 : undefined} dangerouslySetInnerHTML={{ __html: html }} />
  );
}
