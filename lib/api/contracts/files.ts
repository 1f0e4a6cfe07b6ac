import { DOCUMENT_TYPES, FILE_KINDS } from "../../core/media-types.ts";
import { MAX_FILE_BYTES } from "../../files/extract/limits.ts";
import { fileShape } from "../../files/shapes.ts";
import { contract } from "./contract.ts";

export const fileContracts = {
  upload: contract({
    method: "POST",
    path: "/api/v1/files",
    summary: "Upload an image or a document, to send in a run's `attachments`",
    access: "user",
    multipart: { part: "file", maxFiles: 1, maxBytes: MAX_FILE_BYTES },
    response: fileShape,
  }),
  download: contract({
    method: "GET",
    path: "/api/v1/files/{id}",
    summary: "Download a file",
    access: "owner",
    downloads: [...FILE_KINDS.map(({ mediaType }) => mediaType), ...DOCUMENT_TYPES],
  }),
};
