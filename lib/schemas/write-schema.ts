import type { JsonObject } from "../core/json.ts";
import type { Rules } from "./dialect-rules.ts";
import { sentName } from "./field-names.ts";
import {
  type ArrayVariant,
  allowsAnything,
  allowsNull,
  childrenOf,
  countUses,
  type Field,
  isPossible,
  type ObjectVariant,
  type Shape,
  type Variant,
} from "./shape.ts";
import { withKeywords } from "./write-keywords.ts";

/** How often a recursive shape is written inside itself for a vendor that takes no references. */
const UNROLLINGS = 3;

interface Writer {
  rules: Rules;
  /** The shapes that go into `$defs`, with their names. */
  shared: Map<Shape, string>;
  maxLevels: number;
  /** How many more values may be written. Below zero, the rest is cut off. */
  room: number;
  /** Nothing was cut off, and nothing was written that the rules forbid. */
  isFaithful: boolean;
}

function unionOf(options: JsonObject[]): JsonObject {
  const flat = options.flatMap((option) =>
    Array.isArray(option.anyOf) && Object.keys(option).length === 1 ? option.anyOf : option,
  );
  const distinct = flat.length > 1 ? [...new Map(flat.map((one) => [JSON.stringify(one), one])).values()] : flat;
  return distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? {});
}

function writeField({ name, shape, required }: Field, writer: Writer, path: Shape[]): JsonObject {
  const schema = writeUse(shape, writer, path);
  if (sentName(name, writer.rules) !== name) return schema.$ref ? schema : { ...schema, title: name };
  if (required || !writer.rules.nullForAbsent || allowsNull(shape)) return schema;
  const { description, title, ...bare } = schema;
  return withKeywords(
    unionOf([bare, { type: "null" }]),
    { description, ...(title !== undefined && { title }) },
    writer.rules,
  );
}

function writeObject({ fields: all, rest }: ObjectVariant, writer: Writer, path: Shape[]): JsonObject {
  const { rules } = writer;
  const fields = all.filter((field) => field.required || isPossible(field.shape));
  const required = fields.filter((field) => field.required || rules.nullForAbsent);
  const isMap = rest ? isPossible(rest) : fields.length === 0;
  if (rules.closed && isMap) writer.isFaithful = false;
  const others = rules.closed ? false : rest && isMap && (allowsAnything(rest) || writeUse(rest, writer, path));
  return {
    properties: Object.fromEntries(
      fields.map((field) => [sentName(field.name, rules), writeField(field, writer, path)]),
    ),
    ...((required.length > 0 || rules.closed) && { required: required.map(({ name }) => sentName(name, rules)) }),
    ...(others !== undefined && { additionalProperties: others }),
  };
}

/** Few vendors take tuples, so one becomes a list of any of its items, with their order in the description. */
function writeArray({ prefix, rest }: ArrayVariant, writer: Writer, path: Shape[]): JsonObject {
  const skipsRest = prefix.length > 0 && (!isPossible(rest) || (writer.rules.closed && allowsAnything(rest)));
  const items = unionOf((skipsRest ? prefix : [...prefix, rest]).map((item) => writeUse(item, writer, path)));
  const order = prefix.map(({ variants }) => (variants.length === 1 ? variants[0]?.type : "mixed")).join(", ");
  return { items, ...(order && { description: `The items, in order: ${order}.` }) };
}

function writeVariant(variant: Variant, writer: Writer, path: Shape[], isCutOff: boolean): JsonObject {
  const { type, keywords } = variant;
  writer.room -= 1 + JSON.stringify(keywords).length / 100;
  if (type === "any" && writer.rules.closed) writer.isFaithful = false;
  let schema: JsonObject = type === "any" ? {} : { type };
  if (type === "object" || type === "array") {
    if (isCutOff) {
      writer.isFaithful = false;
      schema = { type, ...(type === "array" && { items: {} }), description: "Nested further in the same way." };
    } else if (variant.type === "object") schema = { type, ...writeObject(variant, writer, path) };
    else schema = { type, ...writeArray(variant, writer, path) };
  }
  return withKeywords(schema, keywords, writer.rules);
}

function writeShape(shape: Shape, writer: Writer, path: Shape[]): JsonObject {
  if (writer.room < 0) return {};
  if (!isPossible(shape)) writer.isFaithful = false;
  writer.room -= JSON.stringify(shape.annotations).length / 100;
  const repeats = path.filter((outer) => outer === shape).length;
  const isCutOff = repeats >= UNROLLINGS || path.length >= writer.maxLevels;
  const options = shape.variants.map((variant) => writeVariant(variant, writer, [...path, shape], isCutOff));
  return withKeywords(unionOf(options), shape.annotations, writer.rules);
}

function writeUse(shape: Shape, writer: Writer, path: Shape[]): JsonObject {
  const name = writer.shared.get(shape);
  return name ? { $ref: `#/$defs/${name}` } : writeShape(shape, writer, path);
}

function sharedShapes(root: Shape): Map<Shape, string> {
  const shared = [...countUses(root)].filter(([shape, uses]) => uses > 1 && childrenOf(shape).length > 0);
  return new Map(shared.map(([shape], index) => [shape, `shape${index + 1}`]));
}

const ROOM = 10_000;
const LEVELS_TO_TRY = [32, 8, 6, 4, 3, 2];

/** Writes a shape as JSON Schema under a vendor's rules, with fewer levels when all of them would be too large. */
export function writeSchema(root: Shape, rules: Rules): { schema: JsonObject; isFaithful: boolean } {
  const shared = rules.refs ? sharedShapes(root) : new Map<Shape, string>();
  for (const maxLevels of LEVELS_TO_TRY) {
    const writer: Writer = { rules, shared, maxLevels, room: ROOM, isFaithful: true };
    const schema = writeShape(root, writer, []);
    const definitions = [...shared].map(([shape, name]) => [name, writeShape(shape, writer, [])]);
    if (writer.room < 0) continue;
    return {
      schema: { ...schema, ...(shared.size > 0 && { $defs: Object.fromEntries(definitions) }) },
      isFaithful: writer.isFaithful && maxLevels === LEVELS_TO_TRY[0],
    };
  }
  const topLevel: Writer = { rules, shared: new Map(), maxLevels: 1, room: ROOM, isFaithful: false };
  return { schema: writeShape(root, topLevel, []), isFaithful: false };
}
