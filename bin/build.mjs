import { buildApp, buildLibrary, fail } from "./prepare.mjs";

await buildLibrary().then(buildApp).catch(fail);
