import { z } from "zod";
import { invalidField } from "../core/errors.ts";
import { publicUrlShape } from "./public-url-shape.ts";

/** A workspace has one mail server, under this key. */
export const MAIL_KEY = "smtp";

const PORT_HELP = "Enter a port from 1 to 65535.";

export const mailServerShape = z.strictObject({
  host: z
    .string()
    .trim()
    .max(253)
    .regex(/^[\w.-]+$|^[\da-f]*:[\da-f]*:[\da-f:]*$/i, "Enter the server's name alone, such as smtp.example.com."),
  port: z.int(PORT_HELP).min(1, PORT_HELP).max(65_535, PORT_HELP),
  security: z
    .enum(["starttls", "tls", "none"])
    .describe("With `starttls`, a server that does not offer it is refused."),
  username: z.string().trim().max(1000).optional(),
  password: z.string().max(8000).optional(),
  from: z.string().trim().max(254).regex(z.regexes.html5Email, "Enter an email address, such as chat@example.com."),
  publicUrl: publicUrlShape.optional().describe("Links in mail start with it while the setting `publicUrl` is unset."),
});

export type MailServer = z.infer<typeof mailServerShape>;

export function checkMailServer(key: string, { username, password }: MailServer): void {
  if (key !== MAIL_KEY) throw invalidField("key", `A workspace has one mail server, with the key "${MAIL_KEY}".`);
  if (password && !username) throw invalidField("username", "Enter the user name that goes with the password.");
}
