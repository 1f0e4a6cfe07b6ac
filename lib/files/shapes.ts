import { z } from "zod";

export const fileShape = z.object({
  id: z.string(),
  name: z.string(),
  mediaType: z.string().describe("Decided by the content, and among kinds of text by the name."),
  size: z.int().describe("In bytes."),
});

export type FileView = z.infer<typeof fileShape>;

/** Stands for a file in a stored message. */
export interface FileReference extends FileView {
  type: "file";
}
