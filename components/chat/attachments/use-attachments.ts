import { useEffect, useRef, useState } from "react";
import type { FileReference } from "@/lib/files/shapes.ts";
import { isWorthRetrying } from "../../api/request.ts";
import { randomKey } from "../../ui/random-key.ts";
import { type Attachment, restoreAttachments, storeAttachments } from "./stored-attachments.ts";
import { describeFailure, refusalOf, uploadFile } from "./upload-file.ts";

export interface Attachments {
  items: Attachment[];
  add(files: Iterable<File>): void;
  remove(key: string): void;
  /** Clears the files at once, but keeps them stored until `send` succeeds, and puts them back if that fails. */
  submit(send: (files: FileReference[]) => Promise<boolean>): Promise<boolean>;
}

/** The files of an unsent message. Like its text, they outlast a reload and move along when `draftKey` changes. */
export function useAttachments(draftKey: string): Attachments {
  const [shown, setShown] = useState<Attachment[]>([]);
  const draft = useRef({ key: "", items: [] as Attachment[], inFlight: [] as Attachment[][] }).current;
  const uploads = useRef(new Map<string, AbortController>()).current;

  function set(items: Attachment[]): void {
    draft.items = items;
    setShown(items);
    storeAttachments(draft.key, [...draft.inFlight.flat(), ...items]);
  }

  useEffect(() => {
    const items = draft.key ? draft.items : restoreAttachments(draftKey);
    if (draft.key) storeAttachments(draft.key, []);
    draft.key = draftKey;
    set(items);
  }, [draftKey, draft]);

  // An upload that outlived this composer would write over the draft of the next one.
  useEffect(() => () => uploads.forEach((upload) => void upload.abort()), [uploads]);

  function remove(key: string): void {
    uploads.get(key)?.abort();
    set(draft.items.filter((item) => item.key !== key));
  }

  async function attach(source: File): Promise<void> {
    const base = { key: randomKey(), name: source.name };
    const refusal = refusalOf(source, draft.items.filter(({ state }) => state !== "failed").length);
    set([
      ...draft.items,
      refusal ? { ...base, state: "failed", error: refusal } : { ...base, state: "uploading", percent: 0 },
    ]);
    if (refusal) return;

    const retry = (): void => {
      remove(base.key);
      void attach(source);
    };
    const upload = new AbortController();
    uploads.set(base.key, upload);
    const show = (next: Attachment): void => {
      if (!upload.signal.aborted) set(draft.items.map((item) => (item.key === base.key ? next : item)));
    };
    const onProgress = (percent: number): void => show({ ...base, state: "uploading", percent });
    const outcome = await uploadFile(source, upload.signal, onProgress).then(
      (file): Attachment => ({ ...base, state: "ready", file, uploadedAt: Date.now() }),
      (error: unknown): Attachment => ({
        ...base,
        state: "failed",
        error: describeFailure(source, error),
        retry: isWorthRetrying(error) ? retry : undefined,
      }),
    );
    uploads.delete(base.key);
    show(outcome);
  }

  async function submit(send: (files: FileReference[]) => Promise<boolean>): Promise<boolean> {
    const ready = draft.items.filter((item) => item.state === "ready");
    draft.inFlight.push(ready);
    set([]);
    const sent = await send(ready.map(({ file }) => file));
    draft.inFlight.shift();
    set(sent ? draft.items : [...ready, ...draft.items]);
    return sent;
  }

  return { items: shown, add: (files) => Array.from(files, attach), remove, submit };
}
