import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";

interface Props {
  /** All that the children, and their handlers, depend on. */
  by: unknown[];
  children(): ComponentChildren;
}

/** Renders its children again only when one of `by` changes, so that an edit costs only the cells that it changes. */
export function Kept({ by, children }: Props): ComponentChildren {
  return useMemo(children, by);
}
