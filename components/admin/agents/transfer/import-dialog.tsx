import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useRef, useState } from "react";
import { type ImportPreview, MAX_BUNDLE_BYTES } from "@/lib/catalog/transfer/shapes.ts";
import { api } from "../../../api/client.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { FilePicker } from "../../../ui/file-picker.tsx";
import { Notice } from "../../../ui/notice.tsx";
import { base64Of } from "../../base64-of.ts";
import { ImportForm } from "./import-form.tsx";

export function ImportDialog({ onClose }: { onClose(): void }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const [name, setName] = useState("");
  const reading = useMutation({
    async mutationFn(chosen: File): Promise<{ file: string; first: ImportPreview }> {
      setName(chosen.name);
      if (chosen.size > MAX_BUNDLE_BYTES)
        throw new Error(`The file is larger than ${MAX_BUNDLE_BYTES / 1024 / 1024} MB.`);
      const file = await base64Of(chosen);
      return { file, first: await api.post("/agent-import-previews", { body: { file } }) };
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
          <FilePicker
            ref={picker}
            aria-label="File"
            accept=".yaml,.yml,.json"
            onFiles={([file]) => file && reading.mutate(file)}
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
