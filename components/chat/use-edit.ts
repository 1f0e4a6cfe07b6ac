import { useEffect, useRef, useState } from "react";
import { readDraft, writeDraft } from "../ui/draft-storage.ts";
import { UNSAVED } from "./thread/branch.ts";

export interface Edit {
  /** Missing while the message is not being edited. */
  text: string | undefined;
  /** It came from storage, and not from a click on Edit. */
  restored: boolean;
  show(text: string | undefined): void;
  /** Also stores the text, until `forget`. */
  change(text: string): void;
  forget(): void;
}

/** A message's unsent edit. Like the composer's text, it outlasts a reload, another chat and an expired sign-in. */
export function useEdit(messageId: string): Edit {
  const [shown, setShown] = useState<Pick<Edit, "text" | "restored">>();
  const previousId = useRef<string>(UNSAVED);
  const key = `edit:${messageId}`;

  useEffect(() => {
    const text = readDraft(key);
    // An open box stays as it is when its message has only now got its id, or is back after a failed send.
    const stays = previousId.current === UNSAVED;
    setShown((open) => (stays && open) || (text ? { text, restored: true } : undefined));
    previousId.current = messageId;
  }, [key, messageId]);

  return {
    text: shown?.text,
    restored: shown?.restored ?? false,
    show: (text) => setShown(text === undefined ? undefined : { text, restored: false }),
    change(text) {
      setShown((open) => ({ text, restored: open?.restored ?? false }));
      if (messageId !== UNSAVED) writeDraft(key, text);
    },
    forget: () => writeDraft(key, ""),
  };
}
