export type Variables = Record<string, string | number | boolean>;

const PLACEHOLDER = /\{([A-Za-z_][\w.]*)\}/g;

/** Fills `{name}` in one pass, so a value is never read as a template. Other braces, as in JSON, stay as they are. */
export function fillVariables(template: string, values: Variables): string {
  return template.replace(PLACEHOLDER, (placeholder, name: string) =>
    Object.hasOwn(values, name) ? String(values[name]) : placeholder,
  );
}

export function variablesIn(template: string): string[] {
  return [...new Set(Array.from(template.matchAll(PLACEHOLDER), ([, name]) => name as string))];
}
