// `switchboard compare`. It calls a running server's API, so that it works from a CI job with only a key.

import type { ComparedCase, Comparison, Side } from "../comparisons/results/shapes.ts";
import { formatCount, formatInterval, formatMargin, formatPoints, nameOfSide } from "../comparisons/results/words.ts";
import type { Estimate } from "../comparisons/running/estimate.ts";
import { pause } from "../core/abort.ts";
import { isSwitchboardError, messageOf, rootCause, SwitchboardError } from "../core/errors.ts";
import { isJsonObject, tryParseJson } from "../core/json.ts";
import type { Page } from "../core/page.ts";
import { describeProxyRefusal } from "../core/proxy-refusal.ts";
import type { OnExit } from "./lifetime.ts";
import { badSetting } from "./settings.ts";

export const COMPARE_HELP = `  compare AGENT                  Compare its draft with the live agent, with the key in SWITCHBOARD_API_KEY
    --test-set KEY               The cases (required)
    --cost-limit USD             The most that it may spend (required)
    --model A,B                  Compare these models, in place of the draft
    --repeats N, --judge-model KEY, --read-only-tools live|recorded
    --margin POINTS              The loss of pass rate that still counts as no worse (default: the gate's, or 10)
    --url URL                    The server (default SWITCHBOARD_URL, or http://127.0.0.1:3000)
    --estimate, --json           Only estimate the cost; print JSON
                                 Exits with 0 if no worse, 1 if worse, 2 if it did not finish, 3 if too close to call`;

export const COMPARE_OPTIONS = {
  "test-set": { type: "string" },
  "cost-limit": { type: "string" },
  model: { type: "string" },
  repeats: { type: "string" },
  "judge-model": { type: "string" },
  "read-only-tools": { type: "string" },
  margin: { type: "string" },
  url: { type: "string" },
  estimate: { type: "boolean" },
  json: { type: "boolean" },
} as const;

type Options = {
  [Name in keyof typeof COMPARE_OPTIONS]?: (typeof COMPARE_OPTIONS)[Name]["type"] extends "string" ? string : boolean;
};

type Call = <Result>(method: "GET" | "POST", path: string, body?: object) => Promise<Result>;

export const COMPARE_EXIT = { noWorse: 0, worse: 1, unfinished: 2, tooClose: 3, interrupted: 130 };
const POLL_MS = 500;

/** A comparison outlives a restart of the server, so waiting for it does too. */
const OUTAGE_MS = 120_000;

function callerFor(url: string): Call {
  const key = process.env.SWITCHBOARD_API_KEY || process.env.SWITCHBOARD_ADMIN_KEY;
  if (!key) throw badSetting("Put an admin's or a builder's API key in SWITCHBOARD_API_KEY.");
  return async <Result>(method: string, path: string, body?: object) => {
    const headers = { authorization: `Bearer ${key}`, "content-type": "application/json" };
    const unreachable = (error: unknown): never => {
      throw new SwitchboardError("not_ready", `${url} could not be reached: ${messageOf(rootCause(error))}`);
    };
    const request = { method, headers, body: body && JSON.stringify(body) };
    const response = await fetch(`${url}/api/v1${path}`, request).catch(unreachable);
    const answer = tryParseJson(await response.text().catch(unreachable));
    if (response.ok && isJsonObject(answer)) return answer as Result;
    const isFromProxy = response.status === 413 || response.status > 500;
    const message =
      Object(Object(answer).error).message ??
      (isFromProxy
        ? describeProxyRefusal(response.status)
        : `${url} answered ${response.status}, and not as Switchboard does.`);
    throw new SwitchboardError(response.status >= 500 || response.status === 429 ? "not_ready" : "invalid", message);
  };
}

function numberIn(options: Options, name: "repeats" | "margin"): number | undefined {
  const text = options[name];
  if (text !== undefined && !/^\d+(\.\d+)?$/.test(text)) throw badSetting(`--${name} takes a number, not "${text}".`);
  return text === undefined ? undefined : Number(text);
}

function requestOf([agent, extra]: string[], options: Options): object {
  if (extra !== undefined)
    throw badSetting(`compare takes one agent, and no "${extra}". Put commas between models, and no spaces.`);
  if (!agent || !options["test-set"] || !(options["cost-limit"] || options.estimate))
    throw badSetting("Usage: switchboard compare AGENT --test-set KEY --cost-limit USD. See switchboard --help.");
  const margin = numberIn(options, "margin");
  return {
    agent,
    testSet: options["test-set"],
    candidate: options.model === undefined ? "draft" : { models: options.model.split(",").map((key) => key.trim()) },
    costLimitUsd: options["cost-limit"],
    repeats: numberIn(options, "repeats"),
    judgeModel: options["judge-model"],
    readOnlyTools: options["read-only-tools"],
    margin: margin && margin / 100,
  };
}

async function waitFor(call: Call, id: string): Promise<Comparison> {
  let [heardAt, shown] = [Date.now(), ""];
  for (;;) {
    const comparison = await call<Comparison>("GET", `/comparisons/${id}`).catch((error: unknown) => {
      if (!isSwitchboardError(error) || error.code !== "not_ready" || Date.now() - heardAt > OUTAGE_MS) throw error;
      return undefined;
    });
    if (comparison && comparison.status !== "running") return comparison;
    if (comparison && comparison.summary !== shown) console.error(comparison.summary);
    if (comparison) [heardAt, shown] = [Date.now(), comparison.summary];
    await pause(POLL_MS);
  }
}

function lineOf(side: Side): string {
  const { passed, total, notRun, notJudged, costUsd, medianMs } = side;
  const facts = [
    `${formatCount(passed)} of ${total} passed`,
    notRun > 0 && `${formatCount(notRun)} could not be run`,
    notJudged > 0 && `${formatCount(notJudged)} not judged`,
    `$${costUsd}`,
    medianMs !== null && `median ${medianMs} ms`,
  ];
  return `${nameOfSide(side)}: ${facts.filter(Boolean).join(", ")}`;
}

async function report(call: Call, comparison: Comparison): Promise<string[]> {
  const { id, summary, error, baseline, candidate, candidates, margin, costUsd } = comparison;
  const place = candidates.findIndex(({ model }) => model === candidate.model);
  const { data, nextCursor } = await call<Page<ComparedCase>>(
    "GET",
    `/comparisons/${id}/cases?candidate=${place}&limit=200`,
  );
  const heading =
    nextCursor && data.at(-1)?.change === "regressed" ? `The first ${data.length} regressions:` : "Regressions:";
  // A member's words must not steer the terminal.
  const regressions = data
    .filter(({ change }) => change === "regressed")
    .map(({ name, input }) => `  ${(name || input).slice(0, 100).replace(/\p{Cc}+/gu, " ")}`);
  return [
    summary,
    ...(error ? [error.message] : []),
    lineOf(baseline),
    ...candidates.flatMap((each) => [
      lineOf(each),
      `  ${formatPoints(each.difference.estimate)} points (95%: ${formatInterval(each.difference)}), ` +
        `${each.noWorse ? "" : "not shown to be "}no worse within ${formatMargin(margin)}`,
    ]),
    ...(regressions.length > 0 ? [heading, ...regressions] : []),
    `Spent $${costUsd} in all.`,
  ];
}

function exitCodeOf({ status, candidates }: Comparison): number {
  if (status !== "completed") return COMPARE_EXIT.unfinished;
  if (candidates.some(({ noWorse }) => noWorse)) return COMPARE_EXIT.noWorse;
  return candidates.every(({ verdict }) => verdict === "worse") ? COMPARE_EXIT.worse : COMPARE_EXIT.tooClose;
}

async function run(operands: string[], options: Options, onExit: OnExit): Promise<number> {
  const request = requestOf(operands, options);
  const url = (options.url ?? process.env.SWITCHBOARD_URL ?? "http://127.0.0.1:3000").replace(/\/+$/, "");
  const call = callerFor(url);
  let stop: (() => Promise<unknown>) | undefined;
  let isOver = false;
  // A signal ends other commands with 0, which CI would take for a pass.
  onExit(async () => {
    if (isOver) return;
    await stop?.().catch((error: unknown) => console.error(`The comparison was not stopped. ${messageOf(error)}`));
    process.exit(COMPARE_EXIT.interrupted);
  });
  try {
    const estimate = await call<Estimate>("POST", "/comparison-estimates", request);
    const cost =
      estimate.costUsd === null
        ? "at an unknown price"
        : `for about $${Number(Number(estimate.costUsd).toPrecision(2))}`;
    const line = `${estimate.answers} answers and up to ${estimate.gradings} gradings, ${cost}.`;
    if (options.estimate) {
      console.log(options.json ? JSON.stringify(estimate, null, 2) : line);
      return 0;
    }
    const starting = call<{ id: string }>("POST", "/comparisons", request);
    // Set before the answer, or a signal in between would leave the comparison to spend.
    stop = async () => call("POST", `/comparisons/${(await starting).id}/cancel`);
    const { id } = await starting;
    console.error(`${line}\n${url}/admin/tests/comparisons/${id}`);
    const comparison = await waitFor(call, id);
    console.log(options.json ? JSON.stringify(comparison, null, 2) : (await report(call, comparison)).join("\n"));
    return exitCodeOf(comparison);
  } finally {
    isOver = true;
  }
}

/** Gives the exit code. The result goes to standard output, and progress to standard error. */
export function compare(operands: string[], options: Options, onExit: OnExit): Promise<number> {
  return run(operands, options, onExit).catch((error: unknown) => {
    console.error(isSwitchboardError(error) ? error.message : error);
    return COMPARE_EXIT.unfinished;
  });
}
