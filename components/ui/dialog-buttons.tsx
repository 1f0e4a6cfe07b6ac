import type { ReactNode } from "react";
import { Button } from "./button.tsx";

interface DialogButtonsProps {
  /** The verb that submits the form. */
  action: string;
  busy?: boolean;
  onCancel(): void;
}

export function DialogButtons({ action, busy, onCancel }: DialogButtonsProps): ReactNode {
  return (
    <div className="flex justify-end gap-2">
      <Button onClick={onCancel}>Cancel</Button>
      <Button type="submit" variant="primary" busy={busy}>
        {action}
      </Button>
    </div>
  );
}
