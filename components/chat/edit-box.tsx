import type { ReactNode } from "react";
import { Button } from "../ui/button.tsx";
import { onFirstClick } from "../ui/clicks.ts";
import { MessageInput } from "./message-input.tsx";

function focusAtEnd(input: HTMLTextAreaElement | null): void {
  input?.focus();
  input?.setSelectionRange(input.value.length, input.value.length);
}

interface EditBoxProps {
  text: string;
  /** The message has files, which are enough to send. */
  mayBeEmpty: boolean;
  takesFocus: boolean;
  onChange(text: string): void;
  onSubmit(text: string): void;
  onCancel(): void;
}

export function EditBox({ text, mayBeEmpty, takesFocus, onChange, onSubmit, onCancel }: EditBoxProps): ReactNode {
  const canSend = mayBeEmpty || text.trim() !== "";
  const submit = (): void => void (canSend && onSubmit(text));
  return (
    <div className="mb-3 grid w-full gap-2 rounded-3xl border border-accent bg-raised py-3 pr-3 pl-5">
      <MessageInput
        ref={takesFocus ? focusAtEnd : undefined}
        aria-label="Edited text"
        value={text}
        onChange={onChange}
        onSubmit={submit}
        onEscape={onCancel}
      />
      <div className="flex items-center justify-end gap-2">
        <p className="mr-auto text-muted text-xs">The original stays, as an earlier version.</p>
        <Button size="sm" onClick={onFirstClick(onCancel)}>
          Cancel
        </Button>
        <Button size="sm" variant="primary" disabled={!canSend} onClick={onFirstClick(submit)}>
          Save
        </Button>
      </div>
    </div>
  );
}
