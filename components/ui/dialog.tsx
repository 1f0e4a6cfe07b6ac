"use client";

import { useMutation } from "@tanstack/react-query";
import clsx from "clsx";
import { X } from "lucide-react";
import { Dialog as Primitive } from "radix-ui";
import { type ComponentProps, type ReactNode, useRef, useState } from "react";
import { Button, IconButton } from "./button.tsx";
import { Notice } from "./notice.tsx";

interface ModalProps extends ComponentProps<typeof Primitive.Content> {
  onClose(): void;
}

/** A layer over the page, open for as long as it is rendered. It holds the focus, and then hands it back. */
export function Modal({ onClose, className, ...props }: ModalProps): ReactNode {
  const [opener] = useState(focusedControl);
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className="fixed inset-0 z-40 bg-scrim" />
        <Primitive.Content
          onCloseAutoFocus={() => document.activeElement === document.body && opener?.focus()}
          className={clsx("fixed z-40 outline-none", className)}
          {...props}
        />
      </Primitive.Portal>
    </Primitive.Root>
  );
}

export const ModalTitle = Primitive.Title;

/** A menu's item is gone by the time its dialog closes, so the menu's button stands for it. */
function focusedControl(): HTMLElement | null {
  if (typeof document === "undefined") return null;
  const focused = document.activeElement as HTMLElement | null;
  const menuButton = focused?.closest("[role=menu]")?.getAttribute("aria-labelledby");
  return menuButton ? document.getElementById(menuButton) : focused;
}

interface DialogProps {
  title: string;
  description?: ReactNode;
  wide?: boolean;
  role?: "dialog" | "alertdialog";
  onClose(): void;
  children: ReactNode;
}

/** Open for as long as it is rendered: `{editing && <Dialog …/>}`. */
export function Dialog({ title, description, wide, role = "dialog", onClose, children }: DialogProps): ReactNode {
  const edited = useRef(false);
  return (
    <Modal
      onInput={() => {
        edited.current = true;
      }}
      // A stray click must not throw away what was filled in. Escape and Close still do.
      onPointerDownOutside={(event) => edited.current && event.preventDefault()}
      role={role}
      onClose={onClose}
      {...(!description && { "aria-describedby": undefined })}
      className={clsx(
        "top-1/2 left-1/2 max-h-[calc(100dvh-2rem)] w-[calc(100vw-2rem)] -translate-1/2 overflow-y-auto rounded-2xl border bg-canvas p-6 shadow-xl",
        wide ? "max-w-2xl" : "max-w-md",
      )}
    >
      <ModalTitle className="wrap-anywhere pr-8 font-semibold text-base">{title}</ModalTitle>
      {description && (
        <Primitive.Description className="wrap-anywhere mt-1.5 text-muted leading-relaxed">
          {description}
        </Primitive.Description>
      )}
      <div className="mt-5">{children}</div>
      <IconButton icon={X} label="Close" onClick={onClose} className="absolute top-5 right-4" />
    </Modal>
  );
}

interface ConfirmDialogProps extends Pick<DialogProps, "title" | "description" | "onClose"> {
  /** The verb on the button, such as "Delete". */
  action: string;
  /** The dialog closes once this succeeds, and shows the error if it fails. */
  onConfirm(): Promise<unknown>;
}

/** Asks before something that cannot be undone. */
export function ConfirmDialog({ action, onConfirm, ...dialog }: ConfirmDialogProps): ReactNode {
  const attempt = useMutation({ mutationFn: onConfirm, onSuccess: () => dialog.onClose() });
  return (
    <Dialog role="alertdialog" {...dialog}>
      {attempt.error && (
        <Notice tone="danger" className="mb-4">
          {attempt.error.message}
        </Notice>
      )}
      <div className="flex justify-end gap-2">
        <Button onClick={dialog.onClose}>Cancel</Button>
        <Button variant="danger" busy={attempt.isPending} onClick={() => attempt.mutate()}>
          {action}
        </Button>
      </div>
    </Dialog>
  );
}
