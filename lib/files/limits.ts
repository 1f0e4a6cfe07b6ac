// Plain data, which the browser also reads.

export const MAX_FILE_BYTES = 20 * 1024 * 1024;
export const MAX_ATTACHMENTS = 10;
/** How long a file that has not been sent in a message is kept. */
export const UNSENT_FILE_MS = 24 * 60 * 60 * 1000;

/** What reading one document may take. */
export const MAX_UNPACKED_BYTES = 200 * 1024 * 1024;
export const MAX_TEXT_CHARACTERS = 10_000_000;
export const MAX_READING_BYTES = 1024 * 1024 * 1024;
export const MAX_READING_MS = 60_000;
