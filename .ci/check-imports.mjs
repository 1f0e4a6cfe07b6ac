import { readdirSync, readFileSync } from "node:fs";
import {
  circlesIn,
  importProblem,
  paidCallProblem,
  paidImportProblem,
  placeProblem,
  targetOf,
} from "./import-rules.mjs";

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
  const source = readFileSync(file, "utf8");
  const call = paidCallProblem(file, source);
  if (call) problems.add(call);
  for (const [, typesOnly, specifier = ""] of source.matchAll(IMPORT)) {
    const valuesFrom = typesOnly ? undefined : targetOf(file, specifier);
    const problem = importProblem(file, specifier) ?? (valuesFrom && paidImportProblem(file, valuesFrom));
    if (problem) problems.add(`${file} imports ${specifier}: ${problem}.`);
    if (valuesFrom) valueImports.push([file, valuesFrom]);
  }
}
for (const circle of circlesIn(valueImports)) problems.add(`These folders import each other in a circle: ${circle}`);

console.log([...problems].join("\n") || `The imports of ${files.length} files follow the rules.`);
process.exitCode = problems.size > 0 ? 1 : 0;
