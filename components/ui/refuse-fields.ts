import type { FieldIssue } from "@/lib/core/errors.ts";
import { ApiError } from "../api/request.ts";

/** Throws the issues, if there are any, as the server would, so that a `Form` shows each beside its field. */
export function refuseFields(issues: FieldIssue[]): void {
  if (issues.length === 0) return;
  const message = issues.map((issue) => issue.message).join(" ");
  throw new ApiError(400, { code: "invalid", message, details: issues });
}
