import { z } from "zod";
import { keyShape } from "./shapes.ts";

/** A program to start and speak MCP with. Only the operator can name one: it runs with the server's rights. */
const stdioServerShape = z.strictObject({
  command: z.string().min(1),
  args: z.array(z.string()).optional(),
  env: z.record(z.string(), z.string()).optional(),
  cwd: z.string().optional(),
});

export const configShape = z.strictObject({ mcpServers: z.record(keyShape, stdioServerShape).optional() });

/** The default export of `switchboard.config.ts`. */
export type Config = z.infer<typeof configShape>;
