import { z } from "zod";
import { backupStatusShape } from "../backups/shapes.ts";

export const deploymentShape = z.object({
  publicUrl: z.string().nullable(),
  isPublicUrlFixed: z.boolean().describe("It comes from SWITCHBOARD_PUBLIC_URL, which wins over the setting."),
  forwardedOrigin: z.string().describe("Where this request's headers say that it was sent."),
  mailLacksAddress: z.boolean(),
  backupFolder: z.string(),
  backups: backupStatusShape,
});

export type Deployment = z.output<typeof deploymentShape>;
