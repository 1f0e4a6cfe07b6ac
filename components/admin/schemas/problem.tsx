import type { ReactNode } from "react";

export function Problem({ id, children }: { id: string; children: string | false | undefined }): ReactNode {
  return children ? (
    <p id={id} className="text-[13px] text-danger">
      {children}
    </p>
  ) : null;
}
