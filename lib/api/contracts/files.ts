import { DOCUMENT_TYPES, FILE_KINDS, OTHER_PICTURE_KINDS } from "../../core/media-types.ts";
import { MAX_FILE_BYTES } from "../../files/extract/limits.ts";
import { previewQuery, previewShape, uploadShape } from "../../files/shapes.ts";
import { contract } from "./contract.ts";

export const fileContracts = {
  upload: contract({
    method: "POST",
    path: "/api/v1/files",
    summary: "Upload an image or a document, to send in a run's `attachments`",
    description:
      "A file that cannot be read is a 400, and one that is not sent within a day is removed. A message lists each " +
      'file among its `parts` as `{type: "file", id, name, mediaType, size}`. A file is deleted with its conversation, ' +
      "so sending it in a second one makes a copy with a new id.",
    access: "user",
    multipart: { part: "file", maxFiles: 1, maxBytes: MAX_FILE_BYTES },
    response: uploadShape,
  }),
  download: contract({
    method: "GET",
    path: "/api/v1/files/{id}",
    summary: "Download a file",
    access: "owner",
    downloads: [...[...FILE_KINDS, ...OTHER_PICTURE_KINDS].map(({ mediaType }) => mediaType), ...DOCUMENT_TYPES],
  }),
  reading: contract({
    method: "GET",
    path: "/api/v1/files/{id}/reading",
    summary: "Learn what was not read of a file, and how far OCR has come",
    access: "owner",
    response: uploadShape,
  }),
  readAgain: contract({
    method: "POST",
    path: "/api/v1/files/{id}/reading",
    summary: "Read a file again, as after an upgrade or with a new language for OCR",
    access: "owner",
    response: uploadShape,
  }),
  preview: contract({
    method: "GET",
    path: "/api/v1/files/{id}/preview",
    summary: "Read the text that a model gets of a file",
    access: "owner",
    query: previewQuery,
    response: previewShape,
  }),
  page: contract({
    method: "GET",
    path: "/api/v1/files/{id}/pages/{page}",
    summary: "See a page of a PDF or a picture, in a form that every browser shows",
    access: "owner",
    downloads: ["image/jpeg", "image/png"],
  }),
};
