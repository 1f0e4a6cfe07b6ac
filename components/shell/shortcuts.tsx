"use client";

import { type ReactNode, useEffect, useEffectEvent } from "react";
import { Dialog } from "../ui/dialog.tsx";

interface Shortcut {
  label: string;
  key: string;
  /** Command on Apple's keyboards, and Control on others. */
  command?: boolean;
  shift?: boolean;
}

const SHORTCUTS = {
  newChat: { label: "New chat", key: "O", command: true, shift: true },
  search: { label: "Search chats", key: "K", command: true },
  toggleSidebar: { label: "Show or hide the sidebar", key: "S", command: true, shift: true },
  focusComposer: { label: "Go to the message box", key: "Escape", shift: true },
  showShortcuts: { label: "Show these shortcuts", key: "/", command: true },
} satisfies Record<string, Shortcut>;

/** The composer handles these itself. */
const COMPOSER_KEYS: Shortcut[] = [
  { label: "Send", key: "Enter" },
  { label: "New line", key: "Enter", shift: true },
];

type Action = keyof typeof SHORTCUTS;

function matches({ key, command = false, shift }: Shortcut, event: KeyboardEvent): boolean {
  // A layout without Latin letters is matched by the key's place. Some layouts need Shift for "/".
  const pressed = /^[ -~]+$/.test(event.key) ? event.key : event.code?.replace("Key", "");
  const modifiers = (event.metaKey || event.ctrlKey) === command && (event.shiftKey || !shift) && !event.altKey;
  return modifiers && pressed?.toUpperCase() === key.toUpperCase();
}

export function useShortcuts(actions: Record<Action, () => void>): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent): void => {
    const action = (Object.keys(SHORTCUTS) as Action[]).find((name) => matches(SHORTCUTS[name], event));
    if (!action || event.isComposing) return;
    event.preventDefault();
    if (!event.repeat) actions[action]();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    document.addEventListener("keydown", listener);
    return () => document.removeEventListener("keydown", listener);
  }, []);
}

function keysOf({ key, command, shift }: Shortcut): string[] {
  const commandKey = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";
  return [...(command ? [commandKey] : []), ...(shift ? ["Shift"] : []), key.replace("Escape", "Esc")];
}

export function ShortcutsDialog({ onClose }: { onClose(): void }): ReactNode {
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <dl className="grid gap-3">
        {[...COMPOSER_KEYS, ...Object.values(SHORTCUTS)].map((shortcut) => (
          <div key={shortcut.label} className="flex items-center justify-between gap-4">
            <dt>{shortcut.label}</dt>
            <dd className="flex gap-1">
              {keysOf(shortcut).map((key) => (
                <kbd
                  key={key}
                  className="min-w-6 rounded-md border bg-panel px-1.5 py-0.5 text-center font-sans text-xs"
                >
                  {key}
                </kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
