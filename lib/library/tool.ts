import { SwitchboardError } from "../core/errors.ts";
import { compileSchema, type Infer, type SchemaSource } from "../schemas/compile-schema.ts";
import type { RunnableTool, ToolContext } from "../tools/tool.ts";
import { checkToolArguments, checkToolMembers } from "./check-members.ts";

/** A tool as a plain object. What `execute` throws goes back to the model as an error. */
export interface ToolDefinition<Arguments = unknown>
  extends Omit<RunnableTool<Arguments>, "parameters" | "resumable" | "runByCaller"> {
  /** The arguments, as Zod, a builder or JSON Schema. None: the tool takes no arguments. */
  schema?: SchemaSource;
}

declare const checked: unique symbol;

/**
 * What `execute` has to accept under a schema: `never`, which anything accepts, where the schema has no type.
 * TypeScript lets a method ask for more than it is given, which the brand prevents. It ignores a bare `never` here,
 * hence the box.
 */
type Box<Source> = Source extends unknown
  ? { args: unknown extends Infer<Source> ? never : Infer<Source> & { [checked]: true } }
  : never;

/** A tool as a class. */
export abstract class Tool<Arguments = unknown> implements ToolDefinition<Arguments> {
  abstract name: string;
  abstract description: string;
  declare schema?: SchemaSource;
  /** A person must approve each call. */
  declare needsApproval?: boolean;
  /** A call cut off by a restart may be repeated. */
  declare idempotent?: boolean;
  declare timeoutMs?: number;
  /** Never called so: this signature holds a subclass's `execute` to its `schema`. */
  abstract execute(args: Box<this["schema"]>["args"], context: ToolContext): unknown;
  abstract execute(args: Arguments, context: ToolContext): unknown;
}

/** A tool, or its class. */
export type ToolSource = ToolDefinition | (new () => ToolDefinition);

/** As a property, `execute` may ask for no more than a typed schema gives. */
type Executes<Arguments> = unknown extends Arguments
  ? Pick<ToolDefinition, "execute">
  : { execute: (args: Arguments, context: ToolContext) => unknown };

/** Types the arguments of a plain-object tool from its schema. In a bare object, the compiler does not check them. */
export function defineTool<Source extends SchemaSource>(
  tool: Omit<ToolDefinition<Infer<Source>>, "execute"> & { schema?: Source } & Executes<Infer<Source>>,
): ToolDefinition {
  return tool;
}

function toRunnable(source: ToolSource): RunnableTool {
  const tool = typeof source === "function" ? new source() : source;
  const {
    name,
    description,
    schema = { type: "object", properties: {} },
    needsApproval,
    idempotent,
    inReplay,
    timeoutMs,
  } = tool ?? {};
  if (!name || typeof description !== "string" || typeof tool.execute !== "function") {
    throw new SwitchboardError(
      "bad_setting",
      `The tool ${name ? `"${name}" ` : ""}needs a name, a description and an execute method.`,
    );
  }
  checkToolMembers(tool);
  const parameters = compileSchema(schema);
  return {
    name,
    description,
    needsApproval,
    needsApprovalFor: tool.needsApprovalFor?.bind(tool),
    idempotent,
    inReplay,
    timeoutMs,
    parameters,
    execute(args, context) {
      checkToolArguments(tool, parameters.jsonSchema.properties, args);
      return tool.execute(args, context);
    },
  };
}

export function toRunnables(sources: readonly ToolSource[]): RunnableTool[] {
  const tools = sources.map(toRunnable);
  const repeated = tools.find(({ name }, index) => tools.findIndex((other) => other.name === name) < index);
  if (repeated) throw new SwitchboardError("bad_setting", `Two tools are named "${repeated.name}".`);
  return tools;
}
