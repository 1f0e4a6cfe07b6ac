import { placeOf } from "./pages.mjs";

/** @typedef {{ scripts: string[], help: string }} Commands The scripts of package.json, and what `--help` prints. */

const NPM_SCRIPT = /\bnpm run (?:-\S+ )*([a-z][\w:-]*)/g;

/** `switchboard COMMAND` where a shell would run it, so not `chown switchboard data`, and the rest of that command. */
const COMMAND =
  /(?:^[ \t]*|[;&|(] *|\bnpx +|\w=\S* +|\/(?=switchboard\.mjs|(?<=bin\/)))switchboard(?:\.mjs)? +([a-z][a-z-]*)([^\n;&|#]*)/gm;

/**
 * @param {string} code
 * @param {Commands} commands
 * @returns {string[]}
 */
function commandProblems(code, { scripts, help }) {
  const problems = [];
  for (const [, script = ""] of code.matchAll(NPM_SCRIPT)) {
    if (!scripts.includes(script)) problems.push(`package.json has no script "${script}".`);
  }
  /** @type {string[]} */
  const options = help.match(/--[a-z-]+/g) ?? [];
  for (const [, command, rest = ""] of code.replaceAll("\\\n", " ").matchAll(COMMAND)) {
    if (!help.includes(`\n  ${command} `)) problems.push(`switchboard has no command "${command}".`);
    for (const option of rest.match(/(?<= )--[a-z-]+/g) ?? []) {
      if (!options.includes(option)) problems.push(`switchboard has no option ${option}.`);
    }
  }
  return problems;
}

/**
 * @param {string} code
 * @returns {string[]}
 */
function jsonProblems(code) {
  try {
    JSON.parse(code);
    return [];
  } catch (error) {
    return [`this is not JSON: ${error instanceof Error ? error.message : error}`];
  }
}

/**
 * Finds commands that do not exist and JSON that does not parse.
 * TypeScript and curl samples are run, by examples.test.ts and manual.test.ts in e2e/project.
 * @param {import("./pages.mjs").Page} page
 * @param {Commands} commands
 * @returns {string[]}
 */
export function sampleProblems(page, commands) {
  return page.nodes.flatMap((node) => {
    if (node.type !== "code" && node.type !== "inlineCode") return [];
    const isJson = node.type === "code" && node.lang === "json";
    const problems = isJson ? jsonProblems(node.value) : commandProblems(node.value, commands);
    return problems.map((problem) => `${placeOf(page, node)}: ${problem}`);
  });
}
