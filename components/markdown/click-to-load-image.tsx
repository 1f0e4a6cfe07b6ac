import { ImageIcon, ImageOff } from "lucide-react";
import { type MouseEvent, type ReactNode, useState } from "react";

const OWN_ORIGIN = "https://own.invalid";

/** Where an image would come from, or nothing if it may not be loaded at all. */
function describeSource(src: string): string | undefined {
  if (/^data:image\//i.test(src)) return "this message";
  // An address such as `https:host` means one thing on an HTTP page and another on an HTTPS page.
  if (!src || /^[a-z][a-z\d+.-]*:(?!\/\/)/i.test(src) || !URL.canParse(src, OWN_ORIGIN)) return undefined;
  const { protocol, origin, host } = new URL(src, OWN_ORIGIN);
  if (!/^https?:$/.test(protocol)) return undefined;
  return origin === OWN_ORIGIN ? "this server" : host;
}

/** An image's address can carry the conversation to someone else, so nothing is fetched without a click. */
export function ClickToLoadImage({ src, alt }: { src: string; alt: string }): ReactNode {
  // The click is for one address, and does not pass to another that takes its place.
  const [attempt, setAttempt] = useState<{ src: string; failed: boolean }>();
  const source = describeSource(src);
  if (!source) return <span>{alt}</span>;
  const failed = attempt?.src === src && attempt.failed;
  if (attempt?.src === src && !failed) {
    // Not next/image, which would make the server fetch the address.
    return <img src={src} alt={alt} referrerPolicy="no-referrer" onError={() => setAttempt({ src, failed: true })} />;
  }
  const load = (event: MouseEvent): void => {
    // The image may sit inside a link.
    event.preventDefault();
    setAttempt({ src, failed: false });
  };
  const Icon = failed ? ImageOff : ImageIcon;
  return (
    <button
      type="button"
      title={src.slice(0, 500)}
      onClick={load}
      className="my-0.5 inline-flex max-w-full items-center gap-3 rounded-xl border bg-panel px-3.5 py-2 text-start align-middle text-sm text-ink transition-colors hover:bg-wash"
    >
      <Icon aria-hidden className="size-5 shrink-0 text-muted" />
      <span className="min-w-0">
        {alt && <span className="block font-medium">{alt}</span>}
        <span className="text-muted">
          {failed ? `The image from ${source} did not load. Try again` : `Load image from ${source}`}
        </span>
      </span>
    </button>
  );
}
