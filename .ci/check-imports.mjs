import { readdirSync, readFileSync } from "node:fs";
import { importProblem } from "./import-rules.mjs";

const IMPORT = /(?:\bfrom|\bimport)\s*\(?\s*"([^"]+)"/g;

const files = ["app", "components", "lib"]
  .flatMap((top) =>
    readdirSync(top, { recursive: true, encoding: "utf8" }).map((name) => `${top}/${name.replaceAll("\\", "/")}`),
  )
  .filter((file) => /\.tsx?$/.test(file) && !/\.test\.|\/generated\//.test(file));

const problems = files.flatMap((file) =>
  [...readFileSync(file, "utf8").matchAll(IMPORT)].flatMap(([, specifier = ""]) => {
    const problem = importProblem(file, specifier);
    return problem ? `${file} imports ${specifier}: ${problem}.` : [];
  }),
);

console.log(problems.join("\n") || `The imports of ${files.length} files follow the rules.`);
process.exitCode = problems.length > 0 ? 1 : 0;
