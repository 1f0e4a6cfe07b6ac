import { createReadStream } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { type AsyncFlateStreamHandler, Unzip, UnzipInflate, UnzipPassThrough } from "fflate";
import { messageOf, SwitchboardError } from "../../core/errors.ts";
import { JsonSplitter, type Piece } from "./split-json.ts";

const MAX_UNPACKED_BYTES = 4 * 1024 ** 3;
const MAX_ZIP_ENTRIES = 200_000;
/** Deflate expands at most a thousandfold, so this bounds the work between two turns of the event loop. */
const ZIP_SLICE = 4096;

export const THE_FILE = "The file";

export type Found = { file: string; bytesRead: number } & (Piece | { kind: "unreadable"; reason: string });

interface Chunk {
  file: string;
  bytes: Uint8Array;
  last: boolean;
  bytesRead: number;
}

function isJsonName(name: string): boolean {
  return /\.jsonl?$/i.test(name) && !/(^|\/)(__MACOSX\/|\._)/.test(name);
}

/** fflate keeps an entry in memory until it is started, so pictures and the like are started, and dropped unread. */
class InflateJson {
  static compression = 8;
  ondata: AsyncFlateStreamHandler = () => {};
  private readonly inflate: UnzipInflate | undefined;

  constructor(name: string) {
    if (!isJsonName(name)) return;
    this.inflate = new UnzipInflate();
    this.inflate.ondata = (...data) => this.ondata(...data);
  }

  push(bytes: Uint8Array, last: boolean): void {
    this.inflate?.push(bytes, last);
  }
}

async function* unzip(path: string): AsyncGenerator<Chunk> {
  const ready: Chunk[] = [];
  let [bytesRead, unpacked, entries] = [0, 0, 0];
  const zip = new Unzip((entry) => {
    if (++entries > MAX_ZIP_ENTRIES) throw new Error(`it holds more than ${MAX_ZIP_ENTRIES} files`);
    entry.ondata = (error, bytes, last) => {
      if (error) throw error;
      if (!isJsonName(entry.name)) return;
      unpacked += bytes.length;
      if (unpacked > MAX_UNPACKED_BYTES) throw new Error("its JSON files unpack to more than the limit of 4 GB");
      ready.push({ file: entry.name, bytes, last, bytesRead });
    };
    if (entry.compression !== UnzipPassThrough.compression && entry.compression !== InflateJson.compression)
      throw new Error("it is encrypted, or packed by a method other than Deflate");
    entry.start();
  });
  zip.register(InflateJson);
  for await (const block of createReadStream(path) as AsyncIterable<Buffer>) {
    bytesRead += block.length;
    for (let at = 0; at < block.length; at += ZIP_SLICE) {
      zip.push(block.subarray(at, at + ZIP_SLICE));
      if (ready.length > 0) await setImmediate();
      yield* ready.splice(0);
    }
  }
  zip.push(new Uint8Array(), true);
  yield* ready;
}

async function* chunksOf(path: string): AsyncGenerator<Chunk> {
  let bytesRead = 0;
  for await (const bytes of createReadStream(path) as AsyncIterable<Buffer>) {
    if (bytesRead === 0 && bytes.toString("latin1", 0, 2) === "PK") return yield* unzip(path);
    bytesRead += bytes.length;
    yield { file: THE_FILE, bytes, last: false, bytesRead };
  }
  yield { file: THE_FILE, bytes: new Uint8Array(), last: true, bytesRead };
}

/** JSON starts with an ASCII character, so its first two bytes tell UTF-16 from UTF-8, with or without a mark. */
function decoderFor([first, second]: Uint8Array): (chunk: Chunk) => string {
  const wide = first === 0xfe || first === 0 ? "utf-16be" : first === 0xff || second === 0 ? "utf-16le" : undefined;
  const decoder = new TextDecoder(wide ?? "utf-8", { fatal: true });
  return ({ bytes }) => {
    try {
      return decoder.decode(bytes, { stream: true });
    } catch (cause) {
      const message = "It is not text in UTF-8 or UTF-16. Import the export as it was downloaded, or save it as UTF-8.";
      throw new SwitchboardError("invalid", message, { cause });
    }
  };
}

/** The pieces of a JSON file, or of each JSON file in a ZIP. One unreadable file does not stop the next. */
export async function* readUpload(path: string): AsyncGenerator<Found> {
  let splitter: JsonSplitter | undefined = new JsonSplitter();
  let decode: ReturnType<typeof decoderFor> | undefined;
  let bytesRead = 0;
  try {
    for await (const chunk of chunksOf(path)) {
      const { file, bytes, last } = chunk;
      bytesRead = chunk.bytesRead;
      try {
        if (splitter && bytes.length > 0) {
          decode ??= decoderFor(bytes);
          for (const piece of splitter.push(decode(chunk))) yield { ...piece, file, bytesRead };
        }
        if (last) splitter?.end();
      } catch (error) {
        splitter = undefined;
        yield { kind: "unreadable", file, bytesRead, reason: messageOf(error) };
      }
      if (last) [splitter, decode] = [new JsonSplitter(), undefined];
    }
    if (decode) splitter?.end();
  } catch (error) {
    const reason = `The ZIP could not be read to its end: ${messageOf(error).replace(/\.$/, "")}.`;
    yield { kind: "unreadable", file: THE_FILE, bytesRead, reason };
  }
}
