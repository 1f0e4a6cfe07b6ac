"use client";

import { type ReactNode, useSyncExternalStore } from "react";

const SHOWN_MS = 5000;

let current: string | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
const listeners = new Set<() => void>();

function show(message: string | undefined): void {
  current = message;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** A passing word on an action that has no place of its own to report in. */
export function toast(message: string): void {
  clearTimeout(timer);
  timer = setTimeout(() => show(undefined), SHOWN_MS);
  show(message);
}

export function Toaster(): ReactNode {
  const message = useSyncExternalStore(
    subscribe,
    () => current,
    () => undefined,
  );
  return (
    <div aria-live="polite" className="pointer-events-none fixed inset-x-4 top-4 z-60 flex justify-center">
      {message && <p className="max-w-md rounded-lg bg-ink px-4 py-2.5 text-canvas shadow-lg">{message}</p>}
    </div>
  );
}
