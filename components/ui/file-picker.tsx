import type { ComponentProps, ReactNode } from "react";

/** A hidden input, which a button opens. It is emptied each time, so that the same file can be picked again. */
export function FilePicker({
  onFiles,
  ...input
}: ComponentProps<"input"> & { onFiles(files: File[]): void }): ReactNode {
  return (
    <input
      {...input}
      type="file"
      hidden
      onChange={({ target }) => {
        onFiles([...(target.files ?? [])]);
        target.value = "";
      }}
    />
  );
}
