/** Undo and redo over immutable states. */

export interface History<T> {
  past: T[];
  present: T;
  future: T[];
  /** Changes that carry the same gesture, such as those of one drag, make one entry. */
  gesture?: object | undefined;
}

export function begin<T>(present: T): History<T> {
  return { past: [], present, future: [] };
}

/** Keeps at most `depth` states to go back to. */
export function record<T>(
  history: History<T>,
  present: T,
  depth: number,
  gesture?: object,
): History<T> {
  const continues = gesture !== undefined && gesture === history.gesture;
  const past = continues ? history.past : [...history.past, history.present].slice(-depth);
  return { past, present, future: [], gesture };
}

export function back<T>(history: History<T>): History<T> {
  const present = history.past.at(-1);
  if (present === undefined) return history;
  return { past: history.past.slice(0, -1), present, future: [history.present, ...history.future] };
}

export function forth<T>(history: History<T>): History<T> {
  const [present, ...future] = history.future;
  return present === undefined
    ? history
    : { past: [...history.past, history.present], present, future };
}
