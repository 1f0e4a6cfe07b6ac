import { type RefObject, useEffect, useRef, useState } from "react";

interface SubmitGuard {
  box: RefObject<HTMLFieldSetElement | null>;
  /** Something has been refused since the box was last valid. */
  refused: boolean;
  /** Moves the focus to the first invalid control in the box. */
  refuse(): void;
}

/** Keeps the form around `box` from being submitted while it is invalid. */
export function useSubmitGuard(invalid: boolean): SubmitGuard {
  const box = useRef<HTMLFieldSetElement>(null);
  const [refusals, setRefusals] = useState(0);
  if (!invalid && refusals > 0) setRefusals(0);

  useEffect(() => {
    const form = invalid ? box.current?.form : undefined;
    const onSubmit = (event: Event): void => {
      event.preventDefault();
      event.stopPropagation();
      setRefusals((count) => count + 1);
    };
    form?.addEventListener("submit", onSubmit);
    return () => form?.removeEventListener("submit", onSubmit);
  }, [invalid]);
  useEffect(() => {
    if (refusals > 0) box.current?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
  }, [refusals]);

  return { box, refused: refusals > 0, refuse: () => setRefusals(refusals + 1) };
}
