import type { ReactNode } from "react";

/** An agent's starter prompts. A click sends one. */
export function Starters({ starters = [], onPick }: { starters?: string[]; onPick(text: string): void }): ReactNode {
  if (starters.length === 0) return null;
  return (
    <ul
      aria-label="Starter prompts"
      className="mt-3 flex max-h-[30dvh] flex-wrap justify-center gap-2 overflow-y-auto p-1"
    >
      {starters.map((text, index) => (
        <li key={index} className="min-w-0 max-w-full">
          <button
            type="button"
            title={text}
            onClick={() => onPick(text)}
            className="rounded-2xl border px-3.5 py-2 text-left text-muted transition-colors hover:bg-wash hover:text-ink"
          >
            <span className="wrap-anywhere line-clamp-2">{text}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
