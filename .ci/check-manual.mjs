// Checks the README and docs as a reader of the npm package finds them.
// Usage: npm run check:manual [-- FOLDER], where FOLDER is an installed package. The default is this checkout.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { linkProblems } from "./manual/links.mjs";
import { readPages } from "./manual/pages.mjs";
import { sampleProblems } from "./manual/samples.mjs";

/** As `wc -w` counts them. A new feature gets its words by shortening something else. */
const MOST_WORDS = 19_000;

/** npm packs these whatever `files` says. */
const ALWAYS_PACKED = ["README.md", "LICENSE", "package.json"];

const root = path.resolve(process.argv[2] ?? path.join(import.meta.dirname, ".."));
if (!["package.json", "README.md", "docs"].every((name) => existsSync(path.join(root, name)))) {
  console.error(`${root} lacks package.json, README.md or docs. Name the package's folder: node_modules/switchboard.`);
  process.exit(2);
}

/** @type {{ files: string[], scripts: Record<string, string>, bin: { switchboard: string } }} */
const manifest = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8"));

/**
 * @param {string} file
 * @returns {boolean}
 */
function isInPackage(file) {
  // The last entry of `files` that covers a file decides, and one that starts with ! leaves it out.
  const entry = [...manifest.files, ...ALWAYS_PACKED].findLast((candidate) =>
    `${file}/`.startsWith(`${candidate.replace(/^!/, "")}/`),
  );
  return entry !== undefined && !entry.startsWith("!") && existsSync(path.join(root, file));
}

const pages = readPages(root);
const help = execFileSync(process.execPath, [path.join(root, manifest.bin.switchboard), "--help"], {
  encoding: "utf8",
});
const commands = { scripts: Object.keys(manifest.scripts), help };
const words = pages.reduce((sum, { text }) => sum + (text.match(/\S+/g)?.length ?? 0), 0);

const problems = [...linkProblems(pages, isInPackage), ...pages.flatMap((page) => sampleProblems(page, commands))];
if (words > MOST_WORDS) problems.push(`The manual has ${words} words, and may have ${MOST_WORDS}.`);

console.log(problems.join("\n") || `The links and samples of ${pages.length} pages (${words} words) are in order.`);
process.exitCode = problems.length > 0 ? 1 : 0;
