// Runs `node ARGUMENTS` on Node 24, with that Node first on the path, so that every child process gets it too.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { fail, ROOT, run, step } from "./steps.mjs";

const MAJOR = 24;
const FOLDER = path.join(ROOT, `node_modules/.cache/node-${MAJOR}`);

/** @returns {Promise<string>} */
async function findNode() {
  if (Number.parseInt(process.versions.node, 10) >= MAJOR) return process.execPath;
  const node = path.join(FOLDER, process.platform === "win32" ? "node.exe" : "bin/node");
  if (existsSync(node)) return node;
  if (spawnSync("micromamba", ["--version"]).error) {
    throw new Error(
      `This is Node ${process.versions.node}. Run the command with Node ${MAJOR} or newer, ` +
        `or install micromamba, which it then uses to get Node ${MAJOR} from conda-forge.`,
    );
  }
  await step({ title: `Installing Node ${MAJOR} from conda-forge` }, () =>
    run("micromamba", ["create", "-y", "-p", FOLDER, "--override-channels", "-c", "conda-forge", `nodejs=${MAJOR}`]),
  );
  return node;
}

try {
  const node = await findNode();
  const env = { PATH: [path.dirname(node), process.env.PATH].join(path.delimiter) };
  await run(node, ["--version"], env);
  await run(node, process.argv.slice(2), env);
} catch (error) {
  fail(error);
}
