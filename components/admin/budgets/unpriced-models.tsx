import type { ReactNode } from "react";
import { LinkButton } from "../../ui/link-button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { useModels } from "../models/use-models.ts";

export function UnpricedModels(): ReactNode {
  const keys = (useModels().data ?? [])
    .filter(({ entry, known }) => known && entry.enabled !== false && !entry.price && !known.price)
    .map(({ entry }) => entry.key);
  if (keys.length === 0) return null;
  const action = (
    <LinkButton href="/admin/models" size="sm">
      Set prices
    </LinkButton>
  );
  return (
    <Notice tone="warning" action={action}>
      Budgets refuse calls to a model with no known price: {keys.join(", ")}.
    </Notice>
  );
}
