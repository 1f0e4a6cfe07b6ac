import { Paperclip } from "lucide-react";
import { type ClipboardEvent, type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { IconButton } from "../../ui/button.tsx";
import { FilePicker } from "../../ui/file-picker.tsx";

type OnFiles = (files: Iterable<File>) => void;

/** The picker filters nothing, since text and code come with any extension or none. */
export function AttachButton({ onFiles }: { onFiles: OnFiles }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <FilePicker ref={picker} multiple onFiles={onFiles} />
      <IconButton
        icon={Paperclip}
        label="Attach files"
        onClick={() => picker.current?.click()}
        className="size-9! rounded-full!"
      />
    </>
  );
}

export function pasteFiles(event: ClipboardEvent, onFiles: OnFiles): void {
  const { files, types } = event.clipboardData;
  // Office programs put a picture of the copied text beside the text.
  if (files.length === 0 || (types.includes("text/html") && types.includes("text/plain"))) return;
  event.preventDefault();
  onFiles(files);
}

/** Takes files dropped anywhere in the window, where a near miss would otherwise replace the page with the file. */
export function DropTarget({
  onFiles,
  label = "Drop files to attach them",
}: {
  onFiles: OnFiles;
  label?: string;
}): ReactNode {
  // Each element that the pointer crosses reports an enter and a leave.
  const [depth, setDepth] = useState(0);
  const onDrag = useEffectEvent((event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (event.type === "dragenter") setDepth((count) => count + 1);
    if (event.type === "dragleave") setDepth((count) => Math.max(count - 1, 0));
    if (event.type !== "drop") return;
    setDepth(0);
    onFiles(event.dataTransfer.files);
  });

  useEffect(() => {
    const unmounted = new AbortController();
    for (const type of ["dragenter", "dragover", "dragleave", "drop"] as const)
      window.addEventListener(type, (event) => onDrag(event), { signal: unmounted.signal });
    return () => unmounted.abort();
  }, []);

  if (depth === 0) return null;
  return (
    <p className="pointer-events-none absolute -inset-px z-10 grid place-items-center rounded-3xl border-2 border-accent border-dashed bg-accent-wash font-medium text-accent">
      {label}
    </p>
  );
}
