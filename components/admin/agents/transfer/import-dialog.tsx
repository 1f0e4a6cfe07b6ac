import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useRef, useState } from "react";
import { type ImportPreview, MAX_FILE_BYTES } from "@/lib/catalog/transfer/shapes.ts";
import { api } from "../../../api.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { Notice } from "../../../ui/notice.tsx";
import { ImportForm } from "./import-form.tsx";

/** The bytes go as they are, since only the server can tell their encoding. */
function toBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    if (file.size > MAX_FILE_BYTES) throw new Error(`The file is larger than ${MAX_FILE_BYTES / 1024 / 1024} MB.`);
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

export function ImportDialog({ onClose }: { onClose(): void }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const [name, setName] = useState("");
  const reading = useMutation({
    async mutationFn(chosen: File): Promise<{ file: string; first: ImportPreview }> {
      setName(chosen.name);
      const file = await toBase64(chosen);
      return { file, first: await api.post<ImportPreview>("/agent-import-previews", { file }) };
    },
  });
  return (
    <Dialog
      wide
      title="Import agents"
      description="Choose an exported YAML or JSON file. You will see what it changes before anything is saved."
      onClose={onClose}
    >
      <div className="grid grid-cols-1 gap-4">
        <div className="flex items-center gap-3">
          <Button busy={reading.isPending} onClick={() => picker.current?.click()}>
            Choose a file
          </Button>
          <span className="truncate text-muted">{name}</span>
          <input
            ref={picker}
            hidden
            type="file"
            aria-label="File"
            accept=".yaml,.yml,.json"
            onChange={({ target }) => {
              if (target.files?.[0]) reading.mutate(target.files[0]);
              // So that the same file can be chosen again once it is mended.
              target.value = "";
            }}
          />
        </div>
        {reading.error && (
          <Notice tone="danger" className="whitespace-pre-line">
            {reading.error.message}
          </Notice>
        )}
        {reading.data && <ImportForm {...reading.data} onDone={onClose} />}
      </div>
    </Dialog>
  );
}
