import { signal } from "@preact/signals";

/** Large type, no header, and the arrow keys turn the page. */
export const projecting = signal(false);
