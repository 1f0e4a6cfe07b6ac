import { ArrowUp, Square } from "lucide-react";
import { type MouseEvent, type ReactNode, useEffect, useRef } from "react";
import { isTouchDevice, MessageInput } from "./message-input.tsx";
import { useDraft } from "./use-draft.ts";

interface ComposerProps {
  draftKey: string;
  /** Missing when there is no agent to send to. */
  agentName: string | undefined;
  busy: boolean;
  onSend(text: string): Promise<boolean>;
  onStop(): void;
}

export function Composer({ draftKey, agentName, busy, onSend, onStop }: ComposerProps): ReactNode {
  const { text, setText, submit } = useDraft(draftKey);
  const input = useRef<HTMLTextAreaElement>(null);
  const canSend = !busy && agentName !== undefined && Boolean(text?.trim());

  const focus = (): void => void (isTouchDevice() || input.current?.focus());
  useEffect(focus, []);

  function send(): void {
    if (canSend) void submit(onSend);
  }

  function onClick({ detail: clicks }: MouseEvent): void {
    // Send turns into Stop under the pointer, so a double click would stop what it has just sent.
    if (!busy) send();
    else if (clicks < 2) onStop();
    focus();
  }

  return (
    <div className="flex items-end gap-2 rounded-3xl border border-line-strong bg-raised p-2 pl-5 shadow-xs transition-colors has-[textarea:focus]:border-accent">
      <MessageInput
        ref={input}
        id="composer"
        aria-label="Message"
        placeholder={agentName && `Message ${agentName}`}
        readOnly={text === undefined}
        value={text ?? ""}
        onChange={setText}
        onSubmit={send}
      />
      <button
        type="button"
        aria-label={busy ? "Stop" : "Send"}
        title={busy ? "Stop" : "Send"}
        disabled={!busy && !canSend}
        onClick={onClick}
        className="grid size-9 shrink-0 place-items-center rounded-full bg-accent text-on-accent transition hover:opacity-90 disabled:bg-wash disabled:text-muted"
      >
        {busy ? <Square aria-hidden className="size-3.5 fill-current" /> : <ArrowUp aria-hidden className="size-5" />}
      </button>
    </div>
  );
}
