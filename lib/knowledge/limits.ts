// Plain data, which the browser also reads.

export const MAX_UPLOAD_FILES = 100;
/** For one request. It is well above the limit for one file, so that an oversized file can fail alone. */
export const MAX_UPLOAD_BYTES = 128 * 1024 * 1024;
