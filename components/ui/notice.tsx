import clsx from "clsx";
import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

const TONES = {
  info: { icon: Info, colours: "bg-wash text-ink" },
  warning: { icon: TriangleAlert, colours: "bg-warning-wash text-warning" },
  danger: { icon: CircleAlert, colours: "bg-danger-wash text-danger" },
};

interface NoticeProps {
  tone?: keyof typeof TONES;
  /** What the reader can do about it. */
  action?: ReactNode;
  className?: string;
  children: ReactNode;
}

export function Notice({ tone = "info", action, className, children }: NoticeProps): ReactNode {
  const { icon: Icon, colours } = TONES[tone];
  return (
    <div
      role={tone === "danger" ? "alert" : undefined}
      className={clsx("flex flex-wrap items-center gap-x-3 gap-y-2 rounded-lg px-3 py-2.5 text-sm", colours, className)}
    >
      <div className="flex min-w-0 flex-1 basis-48 gap-2">
        <Icon aria-hidden className="mt-0.5 size-4 shrink-0" />
        <div className="wrap-anywhere min-w-0">{children}</div>
      </div>
      {action && <div className="flex gap-2">{action}</div>}
    </div>
  );
}
