import { addressShape } from "../schemas/field-shapes.ts";

/** Next writes a base path into the browser's bundle when it is built, so no setting can give it one. */
export const publicUrlShape = addressShape
  .max(2000)
  .refine(
    (url) => /^https?:\/\/[^/\\?#]+\/?$/i.test(url),
    "Switchboard needs a host name of its own, such as https://chat.example.com, and cannot be served under a path.",
  );
