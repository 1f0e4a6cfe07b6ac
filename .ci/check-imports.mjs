import { readdirSync, readFileSync } from "node:fs";
import { circlesIn, importProblem, placeProblem, targetOf } from "./import-rules.mjs";

/** `import … from`, `export … from`, a bare import and `import()`. The first group is set when only types come in. */
const IMPORT = /(?:^(?:import|export)( type)? [^;"]*\bfrom |\bimport\s*\(?\s*)"([^"]+)"/gm;

const files = ["app", "components", "lib"]
  .flatMap((top) =>
    readdirSync(top, { recursive: true, encoding: "utf8" }).map((name) => `${top}/${name.replaceAll("\\", "/")}`),
  )
  .filter((file) => /\.tsx?$/.test(file) && !/\.test\.|\/generated\//.test(file));

const problems = new Set(files.flatMap((file) => placeProblem(file) ?? []));
/** @type {[string, string][]} */
const valueImports = [];
for (const file of files) {
  for (const [, typesOnly, specifier = ""] of readFileSync(file, "utf8").matchAll(IMPORT)) {
    const problem = importProblem(file, specifier);
    if (problem) problems.add(`${file} imports ${specifier}: ${problem}.`);
    const target = targetOf(file, specifier);
    if (target && !typesOnly) valueImports.push([file, target]);
  }
}
for (const circle of circlesIn(valueImports)) problems.add(`These folders import each other in a circle: ${circle}`);

console.log([...problems].join("\n") || `The imports of ${files.length} files follow the rules.`);
process.exitCode = problems.size > 0 ? 1 : 0;
