// A timeout is typed in seconds, and stored in milliseconds.
import { refuseFields } from "../ui/refuse-fields.ts";

const MAX_SECONDS = 3600;

export function timeoutText(ms: number | undefined): string {
  return ms ? String(ms / 1000) : "";
}

export function typedTimeout(path: string, text = ""): number | undefined {
  if (text.trim() === "") return undefined;
  // A comma before three digits may as well separate thousands, so it is refused.
  const ms = Math.round(Number(text.trim().replace(/,(?=\d{1,2}$)/, ".")) * 1000);
  if (!(ms >= 1 && ms <= MAX_SECONDS * 1000))
    refuseFields([{ path, message: `Enter a number of seconds, above 0 and up to ${MAX_SECONDS}.` }]);
  return ms;
}
