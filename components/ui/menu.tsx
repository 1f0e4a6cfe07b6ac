"use client";

import clsx from "clsx";
import { Check, type LucideIcon } from "lucide-react";
import Link from "next/link";
import { DropdownMenu } from "radix-ui";
import type { ComponentProps, ReactElement, ReactNode } from "react";

const ITEM =
  "flex min-h-8 cursor-pointer select-none items-center gap-2.5 rounded-md px-2 py-1.5 outline-none pointer-coarse:min-h-10 data-disabled:cursor-default data-highlighted:bg-wash data-disabled:opacity-50";

interface MenuProps extends ComponentProps<typeof DropdownMenu.Content> {
  /** The button that opens it. */
  trigger: ReactElement;
}

export function Menu({ trigger, className, ...props }: MenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          align="start"
          sideOffset={4}
          collisionPadding={8}
          className={clsx(
            "z-50 max-h-(--radix-dropdown-menu-content-available-height) min-w-44 max-w-[calc(100vw-1rem)] overflow-y-auto rounded-xl border bg-raised p-1 shadow-lg outline-none",
            className,
          )}
          {...props}
        />
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface MenuItemProps extends ComponentProps<typeof DropdownMenu.Item> {
  icon?: LucideIcon;
  danger?: boolean;
  /** Makes it a link. */
  href?: string;
}

export function MenuItem({ icon: Icon, danger, href, className, children, ...props }: MenuItemProps): ReactNode {
  const content = (
    <>
      {Icon && <Icon aria-hidden className={clsx("size-4 shrink-0", !danger && "text-muted")} />}
      {children}
    </>
  );
  return (
    <DropdownMenu.Item asChild={Boolean(href)} className={clsx(ITEM, danger && "text-danger", className)} {...props}>
      {href ? <Link href={href}>{content}</Link> : content}
    </DropdownMenu.Item>
  );
}

export function MenuSeparator(): ReactNode {
  return <DropdownMenu.Separator className="-mx-1 my-1 border-t" />;
}

export function MenuLabel({ children }: { children: ReactNode }): ReactNode {
  return <DropdownMenu.Label className="truncate px-2 py-1.5 text-muted text-xs">{children}</DropdownMenu.Label>;
}

interface MenuChoicesProps<Value extends string> {
  /** Names the group for screen readers. */
  label: string;
  value: Value;
  choices: { value: Value; label: ReactNode; icon?: LucideIcon }[];
  onChange(value: Value): void;
}

/** One of several, with a tick beside the current one. */
export function MenuChoices<Value extends string>({
  label,
  value,
  choices,
  onChange,
}: MenuChoicesProps<Value>): ReactNode {
  return (
    <DropdownMenu.RadioGroup aria-label={label} value={value}>
      {choices.map(({ icon: Icon, ...choice }) => (
        <DropdownMenu.RadioItem
          key={choice.value}
          value={choice.value}
          onSelect={() => onChange(choice.value)}
          className={ITEM}
        >
          {Icon && <Icon aria-hidden className="size-4 shrink-0 text-muted" />}
          <span className="min-w-0 flex-1">{choice.label}</span>
          <Check aria-hidden className={clsx("size-4 shrink-0 text-accent", choice.value !== value && "invisible")} />
        </DropdownMenu.RadioItem>
      ))}
    </DropdownMenu.RadioGroup>
  );
}
