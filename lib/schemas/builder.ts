import { SwitchboardError } from "../core/errors.ts";
import type { JsonObject } from "../core/json.ts";
import { type CompiledSchema, compileJsonSchema } from "./validate.ts";

interface Property {
  name: string;
  schema: JsonObject;
  optional?: boolean;
  nullable?: boolean;
}

type Flatten<Value> = { [Key in keyof Value]: Value[Key] } & {};
type With<Value, Name extends string, Type> = SchemaBuilder<Flatten<Value & Record<Name, Type>>, Name>;
type Loosened<Value, Last extends string, Extra> = SchemaBuilder<
  Flatten<Omit<Value, Last> & { [Key in Last & keyof Value]?: Value[Key] | Extra }>,
  Last
>;
type Empty = Record<never, never>;
type Build<Inner> = (builder: SchemaBuilder) => { build(): CompiledSchema<Inner> };

function mistake(message: string): SwitchboardError {
  return new SwitchboardError("invalid_schema", message);
}

function described(schema: JsonObject, description: string | undefined): JsonObject {
  return description ? { ...schema, description } : schema;
}

function schemaOf({ schema, nullable }: Property): JsonObject {
  if (!nullable) return schema;
  return {
    ...schema,
    type: [schema.type, "null"],
    ...(Array.isArray(schema.enum) && { enum: [...schema.enum, null] }),
  };
}

/** Describes an object field by field. Each call gives a new builder. `Last` names the field added last. */
export class SchemaBuilder<Value = Empty, Last extends string = never> {
  private readonly heading: JsonObject;
  private readonly properties: readonly Property[];

  constructor(heading: JsonObject = {}, properties: readonly Property[] = []) {
    this.heading = heading;
    this.properties = properties;
  }

  string<Name extends string>(name: Name, description?: string): With<Value, Name, string> {
    return this.add(name, description, { type: "string" });
  }

  number<Name extends string>(name: Name, description?: string): With<Value, Name, number> {
    return this.add(name, description, { type: "number" });
  }

  integer<Name extends string>(name: Name, description?: string): With<Value, Name, number> {
    return this.add(name, description, { type: "integer" });
  }

  boolean<Name extends string>(name: Name, description?: string): With<Value, Name, boolean> {
    return this.add(name, description, { type: "boolean" });
  }

  enum<Name extends string, const Option extends string>(
    name: Name,
    description: string,
    options: readonly Option[],
  ): With<Value, Name, Option> {
    if (options.length === 0) throw mistake(`The enum "${name}" needs at least one option.`);
    return this.add(name, description, { type: "string", enum: [...new Set(options)] });
  }

  stringArray<Name extends string>(name: Name, description?: string): With<Value, Name, string[]> {
    return this.add(name, description, { type: "array", items: { type: "string" } });
  }

  numberArray<Name extends string>(name: Name, description?: string): With<Value, Name, number[]> {
    return this.add(name, description, { type: "array", items: { type: "number" } });
  }

  /** A list of objects. */
  array<Name extends string, Item>(name: Name, description: string, build: Build<Item>): With<Value, Name, Item[]> {
    return this.add(name, description, { type: "array", items: nested(name, build) });
  }

  object<Name extends string, Inner>(name: Name, description: string, build: Build<Inner>): With<Value, Name, Inner> {
    return this.add(name, description, nested(name, build));
  }

  /** The last field may be left out. */
  optional(): Loosened<Value, Last, never> {
    return this.changeLast("optional", { optional: true });
  }

  /** The last field may be null, or left out. */
  nullable(): Loosened<Value, Last, null> {
    return this.changeLast("nullable", { optional: true, nullable: true });
  }

  build(): CompiledSchema<Value> {
    return compileJsonSchema({
      ...this.heading,
      type: "object",
      properties: Object.fromEntries(this.properties.map((property) => [property.name, schemaOf(property)])),
      required: this.properties.filter(({ optional }) => !optional).map(({ name }) => name),
      additionalProperties: false,
    }) as CompiledSchema<Value>;
  }

  private add<Next, Name extends string>(
    name: Name,
    description: string | undefined,
    schema: JsonObject,
  ): SchemaBuilder<Next, Name> {
    if (this.properties.some((property) => property.name === name))
      throw mistake(`The schema already has a field "${name}".`);
    return new SchemaBuilder(this.heading, [...this.properties, { name, schema: described(schema, description) }]);
  }

  private changeLast<Next>(method: string, change: Partial<Property>): SchemaBuilder<Next, Last> {
    const last = this.properties.at(-1);
    if (!last) throw mistake(`Add a field before calling ${method}(), which applies to the last one.`);
    return new SchemaBuilder(this.heading, this.properties.with(-1, { ...last, ...change }));
  }
}

function nested(name: string, build: Build<unknown>): JsonObject {
  const inner = build(new SchemaBuilder());
  if (!inner) throw mistake(`The function for "${name}" must return its builder.`);
  return inner.build().jsonSchema;
}

export const Schema = {
  object: (name: string, description?: string): SchemaBuilder =>
    new SchemaBuilder(described({ title: name }, description)),
};
