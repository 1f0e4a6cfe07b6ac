import { z } from "zod";
import { budgetShape } from "../catalog/shapes.ts";
import { webhookShape } from "../jobs/shapes.ts";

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

export const budgetAlertShape = budgetUseShape
  .pick({ scope: true, subject: true, name: true, period: true, limitUsd: true, spentUsd: true, resetsAt: true })
  .extend({ id: z.string(), budget: z.string(), threshold: z.int().describe("80 or 100.") });

export const alertWebhookShape = z.object({ url: z.string().nullable(), allowPrivateNetwork: z.boolean() });

export const alertWebhookChangeShape = webhookShape.extend({
  secret: webhookShape.shape.secret.optional().describe("Left out, the stored one is kept."),
  allowPrivateNetwork: z.boolean().optional(),
});

export const webhookTrialShape = z.object({ error: z.string().nullable().describe("Null when it was delivered.") });

export type BudgetAlert = z.infer<typeof budgetAlertShape>;
export type AlertWebhook = z.infer<typeof alertWebhookShape>;
export type AlertWebhookChange = z.infer<typeof alertWebhookChangeShape>;
export type WebhookTrial = z.infer<typeof webhookTrialShape>;
export type BudgetUse = z.infer<typeof budgetUseShape>;
export type MyBudget = z.infer<typeof myBudgetShape>;
