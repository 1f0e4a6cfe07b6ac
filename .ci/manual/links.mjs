import path from "node:path";
import querystring from "node:querystring";
import { Parser } from "htmlparser2";
import { flatten, placeOf } from "./pages.mjs";

/**
 * @typedef {import("./pages.mjs").Page} Page
 * @typedef {{ url: string, lacksAlt?: boolean }} Link
 */

/**
 * @param {import("./pages.mjs").Node} node
 * @returns {Link[]}
 */
function linksIn(node) {
  if (node.type === "link" || node.type === "definition") return [{ url: node.url }];
  if (node.type === "image") return [{ url: node.url, lacksAlt: !node.alt }];
  if (node.type !== "html") return [];
  /** @type {Link[]} */
  const links = [];
  const parser = new Parser({
    onopentag(tag, { href, src, alt }) {
      const url = href ?? src;
      if (url) links.push({ url, lacksAlt: tag === "img" && !alt });
    },
  });
  parser.end(node.value);
  return links;
}

/**
 * @param {Page} page
 * @returns {Set<string>} The anchors that GitHub and npm give its headings. A repeated heading gets -1, -2 and so on.
 */
function anchorsOf(page) {
  const anchors = new Set();
  for (const heading of page.nodes.filter(({ type }) => type === "heading")) {
    const words = flatten(heading).map((node) =>
      node.type === "text" || node.type === "inlineCode" ? node.value : "",
    );
    const slug = words
      .join("")
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-");
    let anchor = slug;
    for (let repeat = 1; anchors.has(anchor); repeat++) anchor = `${slug}-${repeat}`;
    anchors.add(anchor);
  }
  return anchors;
}

/**
 * Finds dead links, and pages that no chain of links from the README reaches. Links to other sites are not followed.
 * @param {Page[]} pages
 * @param {(file: string) => boolean} isInPackage
 * @returns {string[]}
 */
export function linkProblems(pages, isInPackage) {
  const anchors = new Map(pages.map((page) => [page.name, anchorsOf(page)]));
  /** @type {Map<string, string[]>} */
  const targets = new Map(pages.map(({ name }) => [name, []]));
  const problems = [];

  for (const page of pages) {
    for (const node of page.nodes) {
      for (const { url, lacksAlt } of linksIn(node)) {
        const place = placeOf(page, node);
        if (lacksAlt) problems.push(`${place}: the picture ${url} has no alt text.`);
        if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(url)) continue;
        const [file = "", anchor] = url.split("#").map((part) => querystring.unescape(part));
        const target = file ? path.posix.join(path.posix.dirname(page.name), file) : page.name;
        targets.get(page.name)?.push(target);
        if (file.startsWith("/") || !isInPackage(target)) problems.push(`${place}: ${url} is not in the package.`);
        else if (anchor && !anchors.get(target)?.has(anchor)) problems.push(`${place}: ${url} names no heading.`);
      }
    }
  }

  // A set's loop also visits what is added on the way.
  const reached = new Set(["README.md"]);
  for (const name of reached) for (const target of targets.get(name) ?? []) reached.add(target);
  const unreached = pages.filter(({ name }) => !reached.has(name));
  return [...problems, ...unreached.map(({ name }) => `${name}: no link leads here from the README.`)];
}
