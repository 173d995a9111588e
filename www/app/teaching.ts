import type { ComponentType } from "preact";

/** The two places that the page keeps for the course. `main.tsx` fills them, so `app/` knows nothing of `learn/`. */
export interface Teaching {
  /** Stands in for the desk while the address names a lesson. */
  Course: ComponentType<{ slug: string }>;
  /** Stands above the desk, and offers the tour to a newcomer. */
  Welcome: ComponentType;
}
