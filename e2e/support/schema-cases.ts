// Generates a schema together with a valid value, and the way in which a model would send that value.
import fc from "fast-check";
import { RULES } from "../../lib/schemas/dialect-rules.ts";
import type { Dialect } from "../../lib/schemas/dialects.ts";
import { sentName } from "../../lib/schemas/field-names.ts";
import type { Json } from "../simulator/types.ts";

interface Wire {
  strict: boolean;
  name(original: string): string;
}

interface Case {
  /** `define` puts a schema among the root's definitions, and gives the reference to it. */
  schema(define: (schema: (self: string) => Json) => string): Json;
  value: Json;
  sent(wire: Wire): Json;
  nullable?: boolean;
}

const plain = (schema: Json, value: Json, nullable = false): Case => ({
  schema: () => schema,
  value,
  sent: () => value,
  nullable,
});

const leaves = fc.constantFrom(
  plain({ type: "string", minLength: 1, pattern: "^(?=a)" }, "ab"),
  plain({ type: "string", format: "uri" }, "https://example.com/"),
  plain({ type: "integer", minimum: 0, exclusiveMinimum: true }, 3),
  plain({ allOf: [{ type: "number" }, { type: "integer", exclusiveMaximum: 9 }] }, 0),
  plain({ const: false }, false),
  plain({ enum: ["a", 1.5, 2, null] }, 2, true),
  plain({ type: ["string", "null"] }, null, true),
  plain({ type: "boolean", nullable: true, default: true }, null, true),
  plain({ type: "array", items: [{ type: "string" }, { type: "number" }], additionalItems: false }, ["a", 1]),
);
const freeForm = fc.constantFrom(
  plain(true, { a: null }, true),
  plain({ type: "array" }, [null, 1]),
  plain({ type: "object", additionalProperties: { type: ["number", "null"] } }, { "a-b": null }),
);
const names = fc.constantFrom(
  "a",
  "a-b",
  "a.b",
  "a_b",
  "type",
  "properties",
  "$ref",
  "__proto__",
  "toString",
  "9 größe",
  "x".repeat(70),
);

function objectOf(fields: { name: string; of: Case; presence: string }[]): Case {
  // A null for an absent field that also takes null could not be told from a real one.
  const isAbsent = ({ presence, of }: (typeof fields)[number]) => presence === "absent" && !of.nullable;
  return {
    schema: (define) => ({
      type: "object",
      properties: Object.fromEntries(fields.map(({ name, of }) => [name, of.schema(define)])),
      required: fields.filter(({ presence }) => presence === "required").map(({ name }) => name),
    }),
    value: Object.fromEntries(fields.filter((field) => !isAbsent(field)).map(({ name, of }) => [name, of.value])),
    sent: (wire) =>
      Object.fromEntries(
        fields
          .filter((field) => wire.strict || !isAbsent(field))
          .map((field) => [wire.name(field.name), isAbsent(field) ? null : field.of.sent(wire)]),
      ),
  };
}

const tagged = (tag: string, of: Case) =>
  objectOf([
    { name: "tag", of: plain({ const: tag }, tag), presence: "required" },
    { name: "pay-load", of, presence: "present" },
  ]);

const WRAPPERS: ((inner: Case, other: Case) => Case)[] = [
  (inner) => ({
    schema: (define) => ({ type: "array", items: inner.schema(define), minItems: 2 }),
    value: [inner.value, inner.value],
    sent: (wire) => [inner.sent(wire), inner.sent(wire)],
  }),
  (inner) => ({ ...inner, schema: (define) => ({ $ref: define(() => inner.schema(define)), description: "Beside" }) }),
  (inner) => ({ ...inner, nullable: true, schema: (define) => ({ anyOf: [{ type: "null" }, inner.schema(define)] }) }),
  (inner, other) => ({
    ...tagged("right", inner),
    schema: (define) => ({ oneOf: [tagged("left", other).schema(define), tagged("right", inner).schema(define)] }),
  }),
  (inner, other) => {
    const fields = [inner, other].map((of, index) => ({ name: `part${index}`, of, presence: "absent" }));
    return {
      ...objectOf(fields),
      schema: (define) => ({ allOf: fields.map((field) => objectOf([field]).schema(define)) }),
    };
  },
  (inner) => {
    const link = (of: Case, presence: string) =>
      objectOf([
        { name: "item", of: inner, presence: "required" },
        { name: "next", of, presence },
      ]);
    return {
      ...link(link(plain({}, null), "absent"), "present"),
      schema: (define) => ({ $ref: define((self) => link(plain({ $ref: self }, null), "absent").schema(define)) }),
    };
  },
];

function casesOf(depth: number): fc.Arbitrary<Case> {
  if (depth === 0) return fc.oneof({ arbitrary: leaves, weight: 30 }, { arbitrary: freeForm, weight: 1 });
  const inner = casesOf(depth - 1);
  const field = fc.record({ name: names, of: inner, presence: fc.constantFrom("required", "present", "absent") });
  return fc.oneof(
    casesOf(0),
    fc.uniqueArray(field, { selector: ({ name }) => name, minLength: 1, maxLength: 3 }).map(objectOf),
    fc.tuple(fc.constantFrom(...WRAPPERS), inner, inner).map(([wrap, first, second]) => wrap(first, second)),
  );
}

export const schemaCases = casesOf(3).map((generated) => {
  const definitions: Json = {};
  const define = (schema: (self: string) => Json) => {
    const name = `d${Object.keys(definitions).length}`;
    definitions[name] = true;
    definitions[name] = schema(`#/definitions/${name}`);
    return `#/definitions/${name}`;
  };
  return {
    schema: { $schema: "http://json-schema.org/draft-07/schema#", ...generated.schema(define), definitions },
    value: generated.value,
    encode(adapted: Json, dialect: Dialect, use: "tool" | "output"): Json {
      const strict = dialect === "openai" && use === "output";
      const sent = generated.sent({ strict, name: (name) => sentName(name, RULES[dialect][use]) });
      return adapted.properties.value ? { value: sent } : sent;
    },
  };
});
