import { deploymentContracts } from "@/lib/api/contracts/deployment.ts";
import { route } from "@/lib/api/route.ts";
import { answerProxyCheck } from "@/lib/deployment/proxy-check.ts";

export const POST = route(deploymentContracts.proxyCheck, ({ params, request }) =>
  answerProxyCheck(params.proof, request),
);
