import { deploymentShape } from "../../deployment/shapes.ts";
import { contract } from "./contract.ts";

export const deploymentContracts = {
  describe: contract({
    method: "GET",
    path: "/api/v1/deployment",
    summary: "The public address, what the proxy passed on, and how scheduled backups are doing",
    access: "admin",
    response: deploymentShape,
  }),
  proxyCheck: contract({
    method: "POST",
    path: "/api/v1/auth/proxy-checks/{proof}",
    summary: "Tell `switchboard doctor` how its request came through the proxy. The proof is made from the secret.",
    access: "public",
    uploads: ["application/octet-stream"],
    streams: true,
  }),
};
