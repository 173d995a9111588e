/** How the clicker works a part's task, whatever the activity. The task's card fills it in. */

import { createContext } from "preact";

export interface Remote {
  done: boolean;
  /** Makes the next move. */
  next?: (() => void) | undefined;
  /** Takes a move back, and tells whether there was one. A task without it is started again and replayed. */
  back?: (() => boolean) | undefined;
  /** The moves that have been shown since the task was started, and those that a replay has yet to show. */
  shown: number;
  owed: number;
}

export function newRemote(): Remote {
  return { done: false, shown: 0, owed: 0 };
}

export const TaskRemote = createContext<Remote>(newRemote());
