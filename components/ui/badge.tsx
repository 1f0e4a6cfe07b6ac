import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";

const TONES = {
  neutral: "bg-wash text-muted",
  accent: "bg-accent-wash text-accent",
  warning: "bg-warning-wash text-warning",
  danger: "bg-danger-wash text-danger",
};

interface BadgeProps extends ComponentProps<"span"> {
  tone?: keyof typeof TONES;
}

export function Badge({ tone = "neutral", className, ...props }: BadgeProps): ReactNode {
  return (
    <span
      className={clsx(
        "inline-flex shrink-0 items-center gap-1 whitespace-nowrap rounded-md px-1.5 py-0.5 font-medium text-xs tracking-normal",
        TONES[tone],
        className,
      )}
      {...props}
    />
  );
}
