import { checkSupport } from "../agents/check-support.ts";
import { goalIn } from "../agents/project/terms.ts";
import { byteLength } from "../agents/quote.ts";
import type { Catalog } from "../catalog/catalog.ts";
import type { StoredPart } from "../conversations/shapes.ts";
import { invalidField } from "../core/errors.ts";
import { textOf } from "../core/messages.ts";
import { checkAffordable } from "../costs/allowance.ts";
import type { Transaction } from "../db/client.ts";
import { outlineParts } from "../files/load-parts.ts";
import { chooseAmong } from "./routing/auto-model.ts";
import { spenderOf } from "./rows.ts";
import { resolveSpec } from "./setup.ts";
import type { RunPlan } from "./spec.ts";

/** Refuses, before it is stored, a message that the model cannot take or that no budget could pay for. */
export async function checkQuestion(
  tx: Transaction,
  catalog: Catalog,
  plan: RunPlan,
  question: StoredPart[],
): Promise<void> {
  if (goalIn(textOf(question)) === "") throw invalidField("input", "Write the project's goal after /project.");
  const setup = resolveSpec(catalog, plan.spec);
  const parts = await outlineParts(tx, question);
  const needs = { ...setup, history: [{ role: "user" as const, parts }] };
  const { model } = plan.spec.modelChoices ? chooseAmong(catalog, plan.spec.modelChoices, needs) : setup;
  checkSupport(model, needs);

  const inputTokens = byteLength(setup.instructions + textOf(question));
  const quote = { model, inputTokens, outputTokens: setup.maxTokens ?? 1000, toolUses: 0 };
  await checkAffordable(tx, catalog, spenderOf({ ...plan, id: "", rootId: "" }), quote);
}
