import type { ReactNode } from "react";
import { FormError } from "../ui/form.tsx";

/** For the form around a `SaveBar`, so that a control that gets the focus is not left behind the bar. */
export const CLEAR_OF_BAR = "[&_:is(input,textarea,select,button)]:scroll-mb-24";

interface SaveBarProps {
  /** The fields that show their own errors. Any other error of the form shows here. */
  fields?: string[];
  status?: ReactNode;
  children: ReactNode;
}

/** Ends a long form, and keeps its buttons in sight. */
export function SaveBar({ fields, status, children }: SaveBarProps): ReactNode {
  return (
    <div className="sticky bottom-0 -mx-1 grid gap-3 border-t bg-canvas px-1 py-3">
      <FormError fields={fields} />
      <div className="flex items-center gap-2">
        <p className="flex-1 text-[13px] text-muted">{status}</p>
        {children}
      </div>
    </div>
  );
}
