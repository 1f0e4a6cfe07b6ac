// Plain data, which the browser also reads.

export const MAX_ATTACHMENTS = 10;
/** How long a file that has not been sent in a message is kept. */
export const UNSENT_FILE_MS = 24 * 60 * 60 * 1000;
