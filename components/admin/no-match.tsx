import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../ui/button.tsx";
import { EmptyState } from "../ui/empty-state.tsx";

export function NoMatch({
  title,
  onClear,
  children,
}: {
  title: string;
  onClear(): void;
  children?: ReactNode;
}): ReactNode {
  return (
    <EmptyState icon={SearchX} title={title} action={<Button onClick={onClear}>Clear search</Button>}>
      {children}
    </EmptyState>
  );
}
