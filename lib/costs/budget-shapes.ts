import { z } from "zod";
import { budgetShape } from "../catalog/shapes.ts";

const { scope, period } = budgetShape.shape;
const percent = z.int().describe("How much of the limit is spent, rounded down. 100 for a limit of zero.");
const resetsAt = z.iso.datetime();
const use = { spentUsd: z.string(), heldUsd: z.string().describe("Set aside for calls in flight."), percent };

export const budgetUseShape = z.object({
  key: z.string(),
  scope,
  subject: z.string().nullable().describe("A group's or agent's key, or a user's id."),
  name: z.string().describe("Whom it limits."),
  period,
  limitUsd: z.string(),
  ...use,
  resetsAt,
  members: z
    .array(z.object({ id: z.string(), name: z.string(), ...use }))
    .optional()
    .describe("For a default for each member: those nearest the limit. The budget's own figures are the first one's."),
});

const ownOnly = z.string().nullable().describe("Null for a shared budget.");

export const myBudgetShape = z.object({
  scope,
  agent: z.string().nullable().describe("The key of the one agent that it applies to."),
  name: z.string(),
  period,
  percent,
  resetsAt,
  limitUsd: ownOnly,
  spentUsd: ownOnly,
  leftUsd: ownOnly,
});

export type BudgetUse = z.infer<typeof budgetUseShape>;
export type MyBudget = z.infer<typeof myBudgetShape>;
