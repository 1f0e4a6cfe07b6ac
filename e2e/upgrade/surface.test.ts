// What programs are written against may grow, but never shrink. RECORD=1 writes down what has been added.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { openApiDocument } from "../../lib/api/openapi.ts";

const ROOT = path.resolve(import.meta.dirname, "../..");
const PROSE = new Set(["description", "summary"]);
/** Bounds may be loosened, and a field may stop being required. */
const MAY_GO = /^(required|pattern|default|(min|max|exclusiveM)\w*)$/;

/** One line for each route, parameter, field, type and choice. A place in a list is no part of it. */
function facts(value: unknown, at = ""): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => facts(item, item?.name ? `${at} ${item.name}` : at));
  if (typeof value !== "object" || value === null) return [`${at} = ${value}`];
  const isKeyword = (key: string) => !at.endsWith(" properties") && (PROSE.has(key) || MAY_GO.test(key));
  return [at, ...Object.entries(value).flatMap(([key, item]) => (isKeyword(key) ? [] : facts(item, `${at} ${key}`)))];
}

function missingFrom(current: unknown, kept: unknown) {
  const known = new Set(facts(current));
  return facts(kept).filter((fact) => !known.has(fact));
}

/** Values and types alike, from the declarations that the package ships. */
function exportedNames(entry: string) {
  const text = readFileSync(path.join(ROOT, `dist/${entry}.d.ts`), "utf8");
  const listed = [...text.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, list = ""]) => list.split(","));
  const declared = [...text.matchAll(/^export (?:declare )?(?:function|class|const|interface|type) (\w+)/gm)];
  return [...listed.flatMap((item) => /\w+(?=\s*$)/.exec(item) ?? []), ...declared.map(([, name]) => name)].sort();
}

test.for([
  ["docs/openapi.json", openApiDocument],
  ["e2e/upgrade/exports.json", () => ({ ".": exportedNames("index"), "./server": exportedNames("server") })],
] as const)("nothing in %s has been removed, and all that is new is in it", ([name, read]) => {
  const file = path.join(ROOT, name);
  const kept = () => JSON.parse(readFileSync(file, "utf8"));
  const current = JSON.parse(JSON.stringify(read()));
  expect(missingFrom(current, kept()), "removed").toEqual([]);
  if (process.env.RECORD) writeFileSync(file, `${JSON.stringify(current, null, 1)}\n`);
  expect(missingFrom(kept(), current), "not recorded: run npm run record-surface").toEqual([]);
});

test("a removed field or choice is noticed, and a reordering or a looser bound is not", () => {
  const kept = { properties: { maxSteps: { enum: ["a", "b"], maximum: 1 }, summary: {} } };
  expect(missingFrom({ properties: { summary: {}, maxSteps: { enum: ["b", "a"] } } }, kept)).toEqual([]);
  expect(missingFrom({ properties: { maxSteps: { enum: ["a"] } } }, kept)).toEqual([
    " properties maxSteps enum = b",
    " properties summary",
  ]);
});
