import { z } from "zod";
import { keyShape, keys } from "../schemas/field-shapes.ts";
import { publicUrlShape } from "./public-url-shape.ts";
import { timeZoneShape } from "./time-zone-shape.ts";

/** A name has no dot, so that it cannot stand in for `user.email` and the like. */
export const variablesShape = z.record(
  z.string().regex(/^[A-Za-z_]\w{0,63}$/, "Use letters, digits and _, starting with a letter."),
  z.union([z.string().max(20_000), z.number(), z.boolean()], "Give text, a number, or true or false."),
);

const DAYS_HELP = "Enter a whole number of days, from 1 to 36500.";
export const retentionDaysShape = z.int(DAYS_HELP).min(1, DAYS_HELP).max(36_500, DAYS_HELP);

const KEPT_HELP = "Enter a whole number from 1 to 1000.";

export const settingsShape = z.strictObject({
  adminsReadMessages: z.boolean().nullish().describe("Admins may ask for the text of members' runs. Members are told."),
  hideDelegation: z.boolean().nullish().describe("Members see one assistant, and not the agents behind it."),
  retentionDays: retentionDaysShape.nullish().describe("Conversations idle for longer are erased. Unset: never."),
  ownAgents: z
    .boolean()
    .nullish()
    .describe("Members may make agents of their own, on the models that they may choose."),
  ownAgentTools: keys.nullish().describe("The tools that every member's agents may have."),
  timeZone: timeZoneShape.nullish().describe("Unset: UTC."),
  variables: variablesShape.nullish().describe("Values for `{name}` in any agent's instructions."),
  defaultModel: keyShape.nullish().describe("Unset: the first model."),
  routingModel: keyShape.nullish().describe("Decides what the router is unsure of. Unset: routing makes no call."),
  routingEmbeddingModel: keyShape.nullish().describe("Scores agents by meaning. Unset: by words, with no call."),
  noSummaries: z
    .boolean()
    .nullish()
    .describe("Turns that outgrow the window are left out, with no call to summarise them."),
  titleModel: keyShape.nullish().describe("Unset: titles come from the first message."),
  publicUrl: publicUrlShape
    .nullish()
    .describe("Where people open Switchboard. Unset: what each request's headers say."),
  backupEvery: z.enum(["hour", "day", "week"]).nullish().describe("A weekly one is made on Sunday. Unset: no backups."),
  backupTime: z.iso
    .time({ precision: -1, error: "Enter a time such as 03:00." })
    .nullish()
    .describe("In the workspace's time zone. Unset: 03:00."),
  backupsKept: z.int(KEPT_HELP).min(1, KEPT_HELP).max(1000, KEPT_HELP).nullish().describe("Unset: 7."),
});

export type Settings = z.infer<typeof settingsShape>;
