import type { ComponentProps, CSSProperties } from "react";

/**
 * For an input that takes a key or a token. It hides its text without being a password field,
 * which browsers and password managers would fill with the sign-in password, or offer to save in its place.
 */
export const SECRET_INPUT: ComponentProps<"input"> & Record<`data-${string}`, string> = {
  autoComplete: "off",
  autoCapitalize: "off",
  autoCorrect: "off",
  spellCheck: false,
  style: { WebkitTextSecurity: "disc" } as CSSProperties,
  // A stored secret is shown as a mask, which typing has to replace as a whole.
  onFocus: (event) => event.target.select(),
  "data-1p-ignore": "true",
  "data-lpignore": "true",
  "data-bwignore": "true",
};
