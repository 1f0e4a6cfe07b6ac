import type { FilePart } from "../core/messages.ts";
import { matchPart } from "../core/messages.ts";
import type { Nano } from "../core/money.ts";
import { costOf, type Price } from "../core/price.ts";
import { estimatePart, NO_USAGE } from "../core/usage.ts";
import type { Model, ModelRequest, PromptMessage } from "../providers/provider.ts";
import type { Prompt } from "./build-prompt.ts";
import { addsVendorTools, asksForLongCache, dearerTier } from "./option-costs.ts";

/** The most that a call can be billed for. docs/reference/money.md says what can still exceed it. */
export interface Quote {
  model: Pick<Model, "key" | "price">;
  inputTokens: number;
  /** How much output the call would like. 0 for one that writes none. */
  outputTokens: number;
  /** The output limit that the model gets when nobody has set one. */
  usualOutputTokens: number;
  /** How often each vendor-run tool is allowed for. */
  toolUses: number;
  /** Its input may be written to the cache for an hour. */
  longCache?: boolean;
  /** The options that buy it a dearer tier of service, if any do. */
  tier?: string;
  /** What its vendor is expected to charge above the price. */
  surcharge?: Nano;
  /** How many times the price it may charge. The bound covers whichever of the two is more. */
  markup?: number;
}

/** The lowest output limit that every vendor accepts. A call is never sent with less. */
export const MIN_OUTPUT_TOKENS = 16;

const TOKENS_PER_MESSAGE = 12;
/** Vendors add instructions of their own to a request with tools; Anthropic's are the longest. */
const TOOL_PREAMBLE_TOKENS = 600;
/** A picture or a page is allowed this many times its usual count, since each vendor counts them in its own way. */
const FILE_FACTOR = 3;
/** Sent as a limit where the vendor takes one. Elsewhere it is only what the hold allows for. */
const VENDOR_TOOL_USES = 5;
/** For the input that a vendor-run tool adds, such as search results. Nothing enforces it. */
const VENDOR_TOOL_TOKENS = 50_000;
/** A gateway lists its cheapest host's price. Holding it to just that would leave it no host to fall back on. */
const GATEWAY_MARKUP = 2;

/** No tokeniser makes more than one token of a byte. */
export function byteLength(value: unknown): number {
  return Buffer.byteLength(typeof value === "string" ? value : (JSON.stringify(value) ?? ""));
}

/** A PDF that compresses its list of pages cannot be counted here, and is judged by its size. */
function fileBound(file: FilePart): number {
  const pages =
    file.mediaType === "application/pdf"
      ? Buffer.from(file.data, "base64")
          .toString("latin1")
          .match(/\/Type\s*\/Page\b/g)?.length
      : 0;
  return FILE_FACTOR * Math.max(estimatePart(file), (pages ?? 0) * estimatePart({ ...file, data: "x" }));
}

function messageBound(message: PromptMessage): number {
  if (message.role === "assistant") return byteLength(message.replay ?? message.text) + byteLength(message.toolCalls);
  return message.parts.reduce(
    (total, part) => total + matchPart(part, { text: ({ text }) => byteLength(text), file: fileBound }),
    0,
  );
}

/** Under a budget a call must have an output limit. Without one from the admin, it gets what nearly all models accept. */
function usualOutputLimit({
  capabilities,
  contextWindow = Number.POSITIVE_INFINITY,
  longestOutput = contextWindow,
}: Model): number {
  return Math.min(capabilities.thinking ? 32_000 : 8192, Math.floor(contextWindow / 4), longestOutput);
}

export function quoteOf({ model, request }: Prompt): Quote {
  const { instructions, messages, tools, format, providerTools = [], providerOptions, maxTokens } = request;
  const hasVendorTools = providerTools.length > 0 || addsVendorTools(providerOptions);
  const addsPreamble = model.provider.dialect === "anthropic" || model.provider.dialect === "bedrock";
  const sizes = [
    byteLength(instructions) + TOKENS_PER_MESSAGE,
    // A schema may be sent both as a constraint and in the instructions.
    2 * byteLength(format),
    tools.length > 0 ? byteLength(tools) + (addsPreamble ? TOOL_PREAMBLE_TOKENS : 0) : 0,
    hasVendorTools ? VENDOR_TOOL_TOKENS : 0,
    // Options can carry text for the model to read.
    byteLength(providerOptions),
    ...messages.map((message) => messageBound(message) + TOKENS_PER_MESSAGE),
  ];
  return {
    model,
    inputTokens: sizes.reduce((total, size) => total + size),
    outputTokens: maxTokens || usualOutputLimit(model),
    usualOutputTokens: usualOutputLimit(model),
    toolUses: hasVendorTools ? VENDOR_TOOL_USES : 0,
    longCache: asksForLongCache(providerOptions),
    tier: dearerTier(providerOptions),
    markup: model.provider.takesMaxRates ? GATEWAY_MARKUP : undefined,
  };
}

/** The dearest rates that a hold covers, for a gateway that chooses among hosts. */
export function maxRatesOf({ provider, price }: Model): ModelRequest["maxRates"] {
  if (!provider.takesMaxRates || !price || Number(price.input) + Number(price.output) === 0) return undefined;
  return { input: Number(price.input) * GATEWAY_MARKUP, output: Number(price.output) * GATEWAY_MARKUP };
}

function larger(one: Nano, other: Nano): Nano {
  return one > other ? one : other;
}

/** The dearest way to be billed for the quote with this much output: as plain input, or all as cache writes. */
export function costBound(
  { inputTokens, toolUses, longCache, surcharge = 0n, markup = 1 }: Quote,
  price: Price,
  limit: number,
): Nano {
  const outputTokens = limit && Math.max(limit, MIN_OUTPUT_TOKENS);
  const fees = { webSearches: toolUses, codeExecutions: toolUses };
  const [plain = 0n, written = 0n] = [0, inputTokens].map(
    (cacheWriteTokens) =>
      costOf(
        price,
        { ...NO_USAGE, inputTokens, outputTokens, cacheWriteTokens },
        { ...fees, longCacheWriteTokens: longCache ? cacheWriteTokens : 0 },
      ) ?? 0n,
  );
  const priced = larger(plain, written);
  return larger(priced + surcharge, (priced * BigInt(Math.ceil(markup * 1000))) / 1000n);
}

/** The most output, up to what the quote asks, that `money` pays for together with the input. -1 if even the input is too dear. */
export function affordableOutput(quote: Quote, price: Price, money: Nano): number {
  let [low, high] = [-1, quote.outputTokens];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (costBound(quote, price, middle) <= money) low = middle;
    else high = middle - 1;
  }
  return low;
}
