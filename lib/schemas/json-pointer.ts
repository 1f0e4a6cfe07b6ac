/** What a JSON pointer in a URL's fragment leads to, or `undefined`. All before its first slash is ignored. */
export function followPointer(start: unknown, pointer: string): unknown {
  // URLSearchParams decodes without throwing on a stray percent sign.
  const decode = (text: string): string =>
    new URLSearchParams(`p=${text.replace(/[+&]/g, encodeURIComponent)}`).get("p") ?? "";
  let node = start;
  for (const segment of pointer.split("/").slice(1)) {
    const key = decode(segment).replaceAll("~1", "/").replaceAll("~0", "~");
    node = typeof node === "object" && node && Object.hasOwn(node, key) ? Reflect.get(node, key) : undefined;
  }
  return node;
}
