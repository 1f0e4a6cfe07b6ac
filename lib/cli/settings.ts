import { z } from "zod";
import { publicUrlShape } from "../catalog/public-url-shape.ts";
import { SwitchboardError } from "../core/errors.ts";
import { emailShape, passwordShape } from "../people/shapes.ts";

export const MIN_SECRET_LENGTH = 16;
const LEASE_HELP = "Use a number of seconds from 1 to 3600.";
const SANDBOX_HELP = "Use a number of seconds from 1 to 300.";
const address = z
  .url({ protocol: /^https?$/, error: "Use an address that starts with http:// or https://." })
  .optional();

const environmentShape = z.object({
  DATABASE_URL: z
    .string()
    .refine((url) => /^postgres(ql)?:\/\//.test(url) && URL.canParse(url.replace("@/", "@socket/")), {
      error: "Use the form postgresql://user:password@host:5432/database, with special characters percent-encoded.",
    })
    .optional(),
  SWITCHBOARD_SECRET: z.string().min(MIN_SECRET_LENGTH, `Use at least ${MIN_SECRET_LENGTH} characters.`).optional(),
  SWITCHBOARD_PUBLIC_URL: publicUrlShape.optional(),
  SWITCHBOARD_ADMIN_EMAIL: emailShape.optional(),
  SWITCHBOARD_ADMIN_PASSWORD: passwordShape.optional(),
  SWITCHBOARD_ADMIN_KEY: z.string().trim().min(24, "Use at least 24 characters.").optional(),
  SWITCHBOARD_LEASE_SECONDS: z.coerce.number(LEASE_HELP).min(1, LEASE_HELP).max(3600, LEASE_HELP).default(15),
  SWITCHBOARD_SANDBOX_SECONDS: z.coerce.number(SANDBOX_HELP).min(1, SANDBOX_HELP).max(300, SANDBOX_HELP).optional(),
  OPENAI_BASE_URL: address,
  ANTHROPIC_BASE_URL: address,
  GEMINI_BASE_URL: address,
});

export type EnvironmentSettings = z.infer<typeof environmentShape>;

export function badSetting(message: string): SwitchboardError {
  return new SwitchboardError("bad_setting", message);
}

/** A variable that is set but empty counts as unset. */
export function readSettings(environment: Record<string, string | undefined>): EnvironmentSettings {
  const parsed = environmentShape.safeParse(
    Object.fromEntries(Object.entries(environment).filter(([, value]) => value)),
  );
  if (!parsed.success) {
    throw badSetting(
      parsed.error.issues.map((issue) => `${String(issue.path[0])} is not valid. ${issue.message}`).join("\n"),
    );
  }
  const {
    SWITCHBOARD_ADMIN_EMAIL: email,
    SWITCHBOARD_ADMIN_PASSWORD: password,
    SWITCHBOARD_ADMIN_KEY: key,
  } = parsed.data;
  if (Boolean(email) !== Boolean(password || key)) {
    throw badSetting(
      "SWITCHBOARD_ADMIN_EMAIL goes together with SWITCHBOARD_ADMIN_PASSWORD or SWITCHBOARD_ADMIN_KEY. Set both, or neither.",
    );
  }
  return parsed.data;
}
