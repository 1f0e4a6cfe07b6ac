import { type RefObject, useCallback, useLayoutEffect, useRef, useState } from "react";

/** Scrolling down to within this many pixels of the end takes up following again. */
const NEAR_END = 48;

/** What opens or swaps content in place. Following the end after a click on it would pull it from under the pointer. */
const HOLDS_STILL = "summary, [data-holds-still]";

interface ScrollFollow {
  scroller: RefObject<HTMLDivElement | null>;
  /** The parent of the rows, inside the scroller. */
  rows: RefObject<HTMLDivElement | null>;
  /** The reader has left the end. */
  away: boolean;
  jumpToEnd(): void;
}

function distanceToEnd({ scrollHeight, scrollTop, clientHeight }: HTMLElement): number {
  return scrollHeight - scrollTop - clientHeight;
}

/** Keeps the end in view until the reader scrolls up, and their place when rows are added above. `start` changes then. */
export function useScrollFollow(start: number): ScrollFollow {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useRef<HTMLDivElement>(null);
  const [away, setAway] = useState(false);
  const place = useRef({ following: true, top: 0, firstRow: null as HTMLElement | null, firstRowTop: 0 }).current;

  const jumpToEnd = useCallback((): void => {
    if (!scroller.current) return;
    scroller.current.scrollTop = scroller.current.scrollHeight;
    place.following = true;
    place.top = scroller.current.scrollTop;
    setAway(false);
  }, [place]);

  // Not every browser keeps the place by itself, and none does at the very top.
  useLayoutEffect(() => {
    const { firstRow, firstRowTop } = place;
    if (scroller.current && firstRow?.isConnected) {
      scroller.current.scrollTop = place.top + firstRow.offsetTop - firstRowTop;
      place.top = scroller.current.scrollTop;
    }
    place.firstRow = rows.current?.firstElementChild as HTMLElement | null;
    place.firstRowTop = place.firstRow?.offsetTop ?? 0;
  }, [start, place]);

  useLayoutEffect(() => {
    const view = scroller.current;
    if (!view || !rows.current) return;

    const track = (): void => {
      const distance = distanceToEnd(view);
      if (distance < 2) place.following = true;
      else if (view.scrollTop < place.top) place.following = false;
      else if (view.scrollTop > place.top && distance < NEAR_END) place.following = true;
      place.top = view.scrollTop;
      // The browser's own anchoring moves the view too, which would look like the reader scrolling up.
      view.style.overflowAnchor = place.following ? "none" : "auto";
      setAway(!place.following && distance > NEAR_END);
    };
    const hold = ({ target }: Event): void => {
      if (target instanceof Element && target.closest(HOLDS_STILL)) place.following = false;
    };
    const resizes = new ResizeObserver(() => {
      track();
      if (place.following) jumpToEnd();
    });
    // Content that shrinks pulls the view up. Had it grown again by the next frame, that would look like the reader's doing.
    const changes = new MutationObserver(track);
    changes.observe(rows.current, { childList: true, characterData: true, subtree: true });
    resizes.observe(view);
    resizes.observe(rows.current);
    view.addEventListener("scroll", track);
    view.addEventListener("click", hold);
    return () => {
      resizes.disconnect();
      changes.disconnect();
      view.removeEventListener("scroll", track);
      view.removeEventListener("click", hold);
    };
  }, [place, jumpToEnd]);

  return { scroller, rows, away, jumpToEnd };
}
