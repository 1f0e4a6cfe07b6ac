export const SSE_HEADERS = {
  "content-type": "text/event-stream; charset=utf-8",
  // Both keep proxies from buffering or compressing the stream.
  "cache-control": "no-cache, no-store, no-transform",
  "x-accel-buffering": "no",
};
