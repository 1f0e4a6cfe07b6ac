/** The stemmers that every supported PostgreSQL has. `simple` stems nothing. */
export const LANGUAGES = [
  "english",
  "arabic",
  "danish",
  "dutch",
  "finnish",
  "french",
  "german",
  "greek",
  "hindi",
  "hungarian",
  "indonesian",
  "italian",
  "norwegian",
  "portuguese",
  "romanian",
  "russian",
  "spanish",
  "swedish",
  "turkish",
  "simple",
] as const;

export type Language = (typeof LANGUAGES)[number];
