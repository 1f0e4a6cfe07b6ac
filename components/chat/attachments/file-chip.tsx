import { FileText, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { FileView } from "@/lib/files/shapes.ts";
import { routeUrl } from "../../api/client.ts";
import { IconButton, Spinner } from "../../ui/button.tsx";
import { formatSize } from "./format-size.ts";

export function fileUrl({ id }: FileView): string {
  return routeUrl("GET", "/files/{id}", { params: { id } });
}

export function isImage({ mediaType }: FileView): boolean {
  return mediaType.startsWith("image/");
}

function Preview({ file }: { file: FileView }): ReactNode {
  const [broken, setBroken] = useState(false);
  if (broken || !isImage(file)) return <FileText aria-hidden className="size-5" />;
  return <img src={fileUrl(file)} alt="" onError={() => setBroken(true)} className="size-10 object-cover" />;
}

/** The figure is kept from the tray's live region, which would read out every step. */
function Progress({ percent }: { percent: number }): ReactNode {
  if (percent >= 100) return "Reading…";
  return (
    <>
      Uploading…{" "}
      <span aria-live="off" className="tabular-nums">
        {percent}%
      </span>
    </>
  );
}

interface FileChipProps {
  name: string;
  /** Missing while it uploads. */
  file?: FileView;
  /** How much of it has been sent. */
  percent?: number;
  onRemove?(): void;
}

export function FileChip({ name, file, percent = 0, onRemove }: FileChipProps): ReactNode {
  return (
    <span className="flex w-56 max-w-full items-center gap-2.5 rounded-2xl border bg-raised p-1.5">
      <span className="grid size-10 shrink-0 place-items-center overflow-hidden rounded-[10px] bg-wash text-muted">
        {file ? <Preview file={file} /> : <Spinner />}
      </span>
      <span className="grid min-w-0 flex-1">
        <span dir="auto" title={name} className="truncate font-medium text-[13px]">
          {name}
        </span>{" "}
        <span className="text-muted text-xs">{file ? formatSize(file.size) : <Progress percent={percent} />}</span>
      </span>
      {onRemove && <IconButton icon={X} label={`Remove ${name}`} onClick={onRemove} />}
    </span>
  );
}
