import { ArrowUp, Square } from "lucide-react";
import { type MouseEvent, type ReactNode, useEffect, useRef } from "react";
import type { FileReference } from "@/lib/files/shapes.ts";
import type { QueueOptions } from "@/lib/jobs/shapes.ts";
import { COMPOSER_ID } from "../frame/composer-focus.ts";
import { onFirstClick } from "../ui/clicks.ts";
import { isTouchDevice } from "../ui/touch.ts";
import { AttachmentTray } from "./attachments/attachment-tray.tsx";
import { AttachButton, DropTarget, pasteFiles } from "./attachments/file-inputs.tsx";
import { useAttachments } from "./attachments/use-attachments.ts";
import { MessageInput } from "./message-input.tsx";
import { ProjectHint } from "./project/project-hint.tsx";
import { SendOptions } from "./send-options.tsx";
import { useDraft } from "./use-draft.ts";

interface ComposerProps {
  draftKey: string;
  /** Missing when there is no agent to send to. */
  agentName: string | undefined;
  busy: boolean;
  /** Off where the composer is not the main thing on the page. */
  autoFocus?: boolean;
  canQueue?: boolean;
  onSend(text: string, files: FileReference[], queue?: QueueOptions): Promise<boolean>;
  onStop(): void;
}

export function Composer({
  draftKey,
  agentName,
  busy,
  autoFocus = true,
  canQueue,
  onSend,
  onStop,
}: ComposerProps): ReactNode {
  const { text, setText, submit } = useDraft(draftKey);
  const attachments = useAttachments(draftKey);
  const input = useRef<HTMLTextAreaElement>(null);
  const states = attachments.items.map(({ state }) => state);
  const hasContent = Boolean(text?.trim()) || states.includes("ready");
  const canSend = !busy && agentName !== undefined && hasContent && !states.includes("uploading");

  const focus = (): void => void (isTouchDevice() || input.current?.focus());
  useEffect(() => (autoFocus ? focus() : undefined), []);

  function send(queue?: QueueOptions): void {
    if (canSend) void submit((message) => attachments.submit((files) => onSend(message, files, queue)));
  }

  function complete(command: string): void {
    setText(command);
    input.current?.focus();
  }

  function attach(files: Iterable<File>): void {
    attachments.add(files);
    focus();
  }

  function detach(key: string): void {
    attachments.remove(key);
    focus();
  }

  function onClick(event: MouseEvent): void {
    onFirstClick(busy ? onStop : send)(event);
    focus();
  }

  return (
    <div className="relative rounded-3xl border border-line-strong bg-raised p-2 shadow-xs transition-colors has-[textarea:focus]:border-accent">
      <DropTarget onFiles={attach} />
      <ProjectHint text={text ?? ""} onPick={complete} />
      <AttachmentTray items={attachments.items} onRemove={detach} />
      <div className="flex items-end gap-1.5">
        <AttachButton onFiles={attach} />
        <MessageInput
          ref={input}
          id={COMPOSER_ID}
          aria-label="Message"
          placeholder={agentName && `Message ${agentName}`}
          readOnly={text === undefined}
          value={text ?? ""}
          onChange={setText}
          onSubmit={() => send()}
          onPaste={(event) => pasteFiles(event, attach)}
        />
        {canQueue && <SendOptions disabled={!canSend} onQueue={send} />}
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
    </div>
  );
}
