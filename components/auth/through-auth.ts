import { request, unreachable } from "../api/request.ts";

/**
 * next-auth's client reads every answer as JSON, and on a proxy's error page it reports a syntax error or leaves the
 * page. So our own client asks first, and words what is wrong.
 */
export async function throughAuth<Result>(call: () => Promise<Result>): Promise<Result> {
  await request("GET", "/api/health");
  return call().catch((error: unknown) => {
    throw error instanceof SyntaxError || error instanceof TypeError ? unreachable() : error;
  });
}
