import { type ReactNode, useEffect, useRef } from "react";
import { useLayout } from "./styles";

/** Takes the focus when a screen appears, so that keyboard and screen reader start at its top. */
export function Heading({ children }: { children: ReactNode }) {
  const ref = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    // The button that led here has gone. Focus that is anywhere else, in the grid or on a tab, is left alone.
    if (document.hasFocus() && document.activeElement === document.body) ref.current?.focus({ preventScroll: true });
    window.scrollTo(0, 0);
  }, []);
  return (
    <h1 ref={ref} tabIndex={-1} className={useLayout().heading}>
      {children}
    </h1>
  );
}
