import { isJsonObject } from "../core/json.ts";
import type { Field, ObjectVariant, Shape } from "./shape.ts";

/** The property that holds a value which is not an object. */
const WRAPPER = "value";

function eitherOf(shapes: Shape[]): Shape {
  const [first, ...others] = new Set(shapes);
  if (first && others.length === 0) return first;
  return { annotations: first?.annotations ?? {}, variants: [...new Set(shapes.flatMap((shape) => shape.variants))] };
}

/** One object with the properties of all, so that a tool's arguments stay at the top level. */
function mergeObjects(objects: ObjectVariant[]): ObjectVariant {
  const byName = new Map<string, Field[]>();
  for (const field of objects.flatMap((object) => object.fields))
    byName.set(field.name, [...(byName.get(field.name) ?? []), field]);
  const fields = [...byName].map(([name, same]) => ({
    name,
    shape: eitherOf(same.map((field) => field.shape)),
    required: same.filter((field) => field.required).length === objects.length,
  }));
  const label = ({ name, required, shape }: Field): string => {
    const values = shape.variants.length === 1 && shape.variants[0]?.keywords.enum;
    const fixed = Array.isArray(values) && values.length === 1 ? `: ${JSON.stringify(values[0])}` : "";
    return `${name}${required ? "" : "?"}${fixed}`;
  };
  const forms = objects.map((object) => `{${object.fields.map(label).join(", ")}}`);
  return { type: "object", fields, keywords: { description: `Use one of these forms: ${forms.join(" or ")}.` } };
}

/** The shape with one object at its root, as vendors demand, and the way back from a value of that. */
export function withObjectRoot(shape: Shape, mayLoosen: boolean): { root: Shape; unwrap(value: unknown): unknown } {
  const { variants } = shape;
  const objects = variants.filter((variant) => variant.type === "object");
  const unchanged = (value: unknown): unknown => value;
  const rootOf = (variant: ObjectVariant): Shape => ({ annotations: shape.annotations, variants: [variant] });

  if (variants.length === 1 && objects.length === 1) return { root: shape, unwrap: unchanged };
  if (mayLoosen && objects.length > 1 && objects.length === variants.length)
    return { root: rootOf(mergeObjects(objects)), unwrap: unchanged };
  const fields = [{ name: WRAPPER, shape, required: true }];
  return {
    root: { annotations: {}, variants: [{ type: "object", keywords: {}, fields }] },
    unwrap: (value) => (isJsonObject(value) && Object.hasOwn(value, WRAPPER) ? value[WRAPPER] : value),
  };
}
