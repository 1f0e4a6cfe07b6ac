import { useEffect } from "react";

/** Asks before a reload or a link throws unsaved changes away. */
export function useUnsavedWarning(unsaved: boolean): void {
  useEffect(() => {
    if (!unsaved) return;
    const onUnload = (event: Event): void => event.preventDefault();
    const onClick = (event: MouseEvent): void => {
      const link = event.target instanceof Element && event.target.closest("a[href]:not([target], [download])");
      if (!link || event.ctrlKey || event.metaKey || confirm("Leave without saving your changes?")) return;
      event.preventDefault();
      event.stopPropagation();
    };
    addEventListener("beforeunload", onUnload);
    addEventListener("click", onClick, true);
    return () => {
      removeEventListener("beforeunload", onUnload);
      removeEventListener("click", onClick, true);
    };
  }, [unsaved]);
}
