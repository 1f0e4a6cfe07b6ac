import { useQueryClient } from "@tanstack/react-query";
import { useRef, useState } from "react";
import { MAX_FILE_BYTES } from "@/lib/files/extract/limits.ts";
import { MAX_UPLOAD_FILES } from "@/lib/knowledge/limits.ts";
import { api } from "../../api/client.ts";
import { describeFailure, refusalOf } from "../../chat/attachments/upload-file.ts";

export interface Uploads {
  /** How many files are still to be sent. */
  left: number;
  failures: { file: File; message: string }[];
  add(files: Iterable<File>): void;
  retry(): void;
  dismiss(): void;
}

function inBatches(files: File[]): File[][] {
  const batches: File[][] = [];
  for (const file of files) {
    const last = batches.at(-1);
    const fits =
      last &&
      last.length < MAX_UPLOAD_FILES &&
      last.reduce((bytes, { size }) => bytes + size, file.size) <= MAX_FILE_BYTES;
    if (fits) last.push(file);
    else batches.push([file]);
  }
  return batches;
}

/** Sends files to a base, one batch at a time. Those that did not arrive are kept, to be sent again. */
export function useUploads(key: string): Uploads {
  const client = useQueryClient();
  const [left, setLeft] = useState(0);
  const [failures, setFailures] = useState<Uploads["failures"]>([]);
  const line = useRef(Promise.resolve());
  const fail = (file: File, message: string): void => setFailures((earlier) => [...earlier, { file, message }]);

  async function send(batch: File[]): Promise<void> {
    const body = new FormData();
    for (const file of batch) {
      try {
        // A dropped folder, or a file that has since been moved, would otherwise fail the whole request.
        body.append("file", new Blob([await file.arrayBuffer()]), file.name);
      } catch {
        fail(file, `"${file.name}" could not be read. If it is a folder, choose the files in it.`);
      }
    }
    try {
      if (body.has("file")) await api.post("/knowledge/{key}/documents", { params: { key }, body });
    } catch (error) {
      for (const file of batch) fail(file, describeFailure(file, error));
    }
    setLeft((count) => count - batch.length);
    void client.invalidateQueries({ queryKey: ["catalog", "knowledge"] });
  }

  function add(files: Iterable<File>): void {
    const accepted = [...files].filter((file) => {
      const refusal = refusalOf(file, 0);
      if (refusal) fail(file, refusal);
      return !refusal;
    });
    setLeft((count) => count + accepted.length);
    for (const batch of inBatches(accepted)) line.current = line.current.then(() => send(batch));
  }

  const dismiss = (): void => setFailures([]);
  function retry(): void {
    dismiss();
    add(new Set(failures.map(({ file }) => file)));
  }
  return { left, failures, add, retry, dismiss };
}
