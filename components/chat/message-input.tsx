import type { ComponentProps, KeyboardEvent, ReactNode } from "react";
import { isComposing } from "../ui/keys.ts";
import { isTouchDevice } from "../ui/touch.ts";

interface MessageInputProps extends Omit<ComponentProps<"textarea">, "onChange" | "onSubmit"> {
  value: string;
  onChange(text: string): void;
  onSubmit(): void;
  onEscape?(): void;
}

/** A box for a message, which grows with its text. */
export function MessageInput({ value, onChange, onSubmit, onEscape, ...props }: MessageInputProps): ReactNode {
  function onKeyDown(event: KeyboardEvent): void {
    if (isComposing(event)) return;
    if (event.key === "Escape") onEscape?.();
    if (event.key !== "Enter" || event.shiftKey) return;
    if (isTouchDevice() && !event.metaKey && !event.ctrlKey) return;
    event.preventDefault();
    onSubmit();
  }
  return (
    // An unseen copy of the text gives the height, so nothing has to be measured while typing.
    <div
      data-text={`${value} `}
      className="grid min-w-0 flex-1 after:invisible after:col-start-1 after:row-start-1 after:max-h-[35dvh] after:overflow-hidden after:wrap-anywhere after:whitespace-pre-wrap after:py-1.5 after:text-base after:leading-6 after:content-[attr(data-text)]"
    >
      <textarea
        rows={1}
        dir="auto"
        value={value}
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={onKeyDown}
        className="wrap-anywhere col-start-1 row-start-1 resize-none py-1.5 text-base leading-6 outline-none"
        {...props}
      />
    </div>
  );
}
