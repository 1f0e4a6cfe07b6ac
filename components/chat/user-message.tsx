import { Pencil } from "lucide-react";
import { memo, type ReactNode, useRef } from "react";
import { flushSync } from "react-dom";
import { filesIn, textOf } from "@/lib/core/messages.ts";
import type { MessageView } from "@/lib/history/messages.ts";
import { IconButton } from "../ui/button.tsx";
import { CopyButton } from "../ui/copy-button.tsx";
import { SentFiles } from "./attachments/sent-files.tsx";
import { BranchSwitcher } from "./branch-switcher.tsx";
import { EditBox } from "./edit-box.tsx";
import { useThreadActions } from "./thread/use-thread.ts";
import { useEdit } from "./use-edit.ts";

export function Bubble({ text }: { text: string }): ReactNode {
  return (
    <p dir="auto" className="wrap-anywhere max-w-[85%] whitespace-pre-wrap rounded-3xl bg-wash px-4.5 py-2.5 text-base">
      {text}
    </p>
  );
}

export const UserMessage = memo(function UserMessage({ message }: { message: MessageView }): ReactNode {
  const { send } = useThreadActions();
  const edit = useEdit(message.id);
  const editButton = useRef<HTMLButtonElement>(null);
  const text = textOf(message.parts);
  const files = filesIn(message.parts);

  function close(): void {
    flushSync(() => edit.show(undefined));
    editButton.current?.focus({ preventScroll: true });
  }

  async function submit(input: string): Promise<void> {
    close();
    if (await send({ input, files, parentId: message.parentId })) edit.forget();
    else edit.show(input);
  }

  function cancel(): void {
    edit.forget();
    close();
  }

  return (
    <article aria-label="Your message" className="group flex flex-col items-end gap-0.5">
      <SentFiles files={files} />
      {edit.text === undefined ? (
        <>
          {text && <Bubble text={text} />}
          <div className="flex items-center">
            <div className="flex pointer-fine:opacity-0 transition-opacity focus-within:opacity-100 group-hover:opacity-100">
              {text && <CopyButton text={text} />}
              <IconButton
                ref={editButton}
                icon={Pencil}
                label="Edit"
                data-holds-still
                onClick={() => edit.show(text)}
              />
            </div>
            <BranchSwitcher message={message} />
          </div>
        </>
      ) : (
        <EditBox
          text={edit.text}
          takesFocus={!edit.restored}
          mayBeEmpty={files.length > 0}
          onChange={edit.change}
          onSubmit={submit}
          onCancel={cancel}
        />
      )}
    </article>
  );
});
