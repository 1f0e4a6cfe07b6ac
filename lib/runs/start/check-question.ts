import { adaptSchemas } from "../../agents/build-prompt.ts";
import { checkSupport } from "../../agents/check-support.ts";
import { byteLength } from "../../agents/quote.ts";
import type { Catalog } from "../../catalog/catalog.ts";
import { chooseAmong } from "../../catalog/resolve.ts";
import { outlineParts } from "../../conversations/load-parts.ts";
import type { StoredPart } from "../../conversations/shapes.ts";
import { textOf } from "../../core/messages.ts";
import { checkAffordable } from "../../costs/allowance.ts";
import type { Transaction } from "../../db/client.ts";
import { features } from "../feature.ts";
import { resolveSpec } from "../plan/resolve-spec.ts";
import { spenderOf } from "../store/rows.ts";
import type { RunPlan } from "../store/spec.ts";

/** Refuses, before it is stored, a message that the model cannot take or that no budget could pay for. */
export async function checkQuestion(
  tx: Transaction,
  catalog: Catalog,
  plan: RunPlan,
  question: StoredPart[],
): Promise<void> {
  for (const feature of features()) feature.checkMessage?.(textOf(question));
  const setup = resolveSpec(catalog, plan.spec);
  const parts = await outlineParts(tx, question);
  const needs = { ...setup, history: [{ role: "user" as const, parts }] };
  const { model } = plan.spec.modelChoices ? chooseAmong(catalog, plan.spec.modelChoices, needs) : setup;
  await adaptSchemas({ output: needs.output, tools: [] }, model);
  checkSupport(model, needs);

  const inputTokens = byteLength(setup.instructions + textOf(question));
  const quote = { model, inputTokens, outputTokens: setup.maxTokens ?? 1000, usualOutputTokens: 0, toolUses: 0 };
  await checkAffordable(tx, catalog, spenderOf({ ...plan, id: "", rootId: "" }), quote);
}
