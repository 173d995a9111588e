/** Keeps a worker's answer up to date with a question that changes as the user works. */

import { effect, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { explain } from "../engine/worker-client.ts";

export interface Followed<Question, Found> {
  asked: Question;
  found?: Found;
  fault?: string;
}

export interface Follower<Question, Found> {
  /** The last answer, which may be to an earlier question. */
  latest: Signal<Followed<Question, Found> | undefined>;
  start(): void;
}

function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Answers the question until it holds still, so that all changes during an answer are answered as one. */
export async function answerLatest<Question>(
  question: ReadonlySignal<Question | undefined>,
  answer: (asked: Question) => Promise<void>,
): Promise<void> {
  let answered: Question | undefined;
  for (let asked = question.peek(); asked && asked !== answered; asked = question.peek()) {
    answered = asked;
    await answer(asked);
  }
}

/** Questions that come during an answer, or during the rest after it, are answered as one. */
export function follow<Question, Found>(
  question: ReadonlySignal<Question | undefined>,
  ask: (asked: Question) => Promise<Found>,
  restMs = 0,
): Follower<Question, Found> {
  const latest = signal<Followed<Question, Found> | undefined>(undefined);
  let asking = false;

  async function catchUp(): Promise<void> {
    asking = true;
    // Not in the task of the edit, which has a frame to make.
    await pause(0);

    await answerLatest(question, async (asked) => {
      try {
        latest.value = { asked, found: await ask(asked) };
      } catch (error) {
        latest.value = { asked, fault: explain(error) };
      }
      await pause(restMs);
    });
    asking = false;
  }

  const start = (): void => void effect(() => void (question.value && !asking && catchUp()));
  return { latest, start };
}
