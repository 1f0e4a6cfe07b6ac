/** For a field whose text must stay exactly as it was typed. */
export const VERBATIM = { autoComplete: "off", autoCapitalize: "off", spellCheck: false };
