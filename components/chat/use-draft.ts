import { useEffect, useRef, useState } from "react";
import { readDraft, writeDraft } from "../ui/draft-storage.ts";

function join(texts: string[]): string {
  return texts.filter(Boolean).join("\n\n");
}

export interface Draft {
  /** Missing until the stored draft has been read. */
  text: string | undefined;
  setText(text: string): void;
  /** Clears the text at once, but keeps it stored until `send` succeeds, and puts it back if that fails. */
  submit(send: (text: string) => Promise<boolean>): Promise<void>;
}

/** Unsent text that outlasts a reload. It moves along when `key` changes, as it does when a new chat gets its id. */
export function useDraft(key: string): Draft {
  const [shown, setShown] = useState<string>();
  const draft = useRef({ key: "", text: "", inFlight: [] as string[] }).current;

  useEffect(() => {
    if (draft.key) {
      writeDraft(draft.key, "");
      writeDraft(key, join([...draft.inFlight, draft.text]));
    } else draft.text = readDraft(key);
    draft.key = key;
    setShown(draft.text);
  }, [key, draft]);

  function setText(text: string): void {
    draft.text = text;
    setShown(text);
    writeDraft(draft.key, join([...draft.inFlight, text]));
  }

  async function submit(send: (text: string) => Promise<boolean>): Promise<void> {
    const { text } = draft;
    draft.inFlight.push(text);
    setText("");
    const sent = await send(text);
    draft.inFlight.shift();
    setText(sent ? draft.text : join([text, draft.text]));
  }

  return { text: shown, setText, submit };
}
