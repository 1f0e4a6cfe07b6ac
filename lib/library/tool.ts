import { SwitchboardError } from "../core/errors.ts";
import { compileSchema, type Infer, type SchemaSource } from "../schemas/compile-schema.ts";
import type { RunnableTool, ToolContext } from "../tools/tool.ts";

/** A tool as a plain object. What `execute` throws goes back to the model as an error. */
export interface ToolDefinition<Arguments = unknown>
  extends Omit<RunnableTool<Arguments>, "parameters" | "resumable" | "runByCaller"> {
  /** The arguments, as Zod, a builder or JSON Schema. None: the tool takes no arguments. */
  schema?: SchemaSource;
}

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
  abstract execute(args: Arguments, context: ToolContext): unknown;
}

/** A tool, or its class. */
export type ToolSource = ToolDefinition | (new () => ToolDefinition);

/** Types the arguments of a plain-object tool from its schema. */
export function defineTool<Source extends SchemaSource>(
  tool: ToolDefinition<Infer<Source>> & { schema?: Source },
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
    timeoutMs,
  } = tool ?? {};
  if (!name || typeof description !== "string" || typeof tool.execute !== "function") {
    throw new SwitchboardError(
      "bad_setting",
      `The tool ${name ? `"${name}" ` : ""}needs a name, a description and an execute method.`,
    );
  }
  return {
    name,
    description,
    needsApproval,
    idempotent,
    timeoutMs,
    parameters: compileSchema(schema),
    execute: tool.execute.bind(tool),
  };
}

export function toRunnables(sources: readonly ToolSource[]): RunnableTool[] {
  const tools = sources.map(toRunnable);
  const repeated = tools.find(({ name }, index) => tools.findIndex((other) => other.name === name) < index);
  if (repeated) throw new SwitchboardError("bad_setting", `Two tools are named "${repeated.name}".`);
  return tools;
}
