import { deploymentContracts } from "@/lib/api/contracts/deployment.ts";
import { route } from "@/lib/api/route.ts";
import { describeDeployment } from "@/lib/deployment/describe-deployment.ts";

export const GET = route(deploymentContracts.describe, ({ request }) => describeDeployment(request.headers));
