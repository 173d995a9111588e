/** Offers the tour on a first visit, and runs it. The tour's code is loaded when it starts. */

import { signal } from "@preact/signals";
import type { ComponentType, VNode } from "preact";
import { explain } from "../engine/worker-client.ts";
import { firstExample, lesson, openHere } from "../state/address.ts";
import { preview } from "../state/importing.ts";
import { complain } from "../state/notices.ts";
import { visit } from "../state/session.ts";
import { IconButton } from "../ui/Icon.tsx";

const KEY = "ringroute/1/welcomed";

function wasWelcomed(): boolean {
  try {
    return localStorage.getItem(KEY) !== null;
  } catch {
    return false;
  }
}

const welcomed = signal(wasWelcomed());
const running = signal<ComponentType<{ onEnd(): void }> | undefined>(undefined);

function dismiss(): void {
  welcomed.value = true;
  running.value = undefined;
  try {
    localStorage.setItem(KEY, "yes");
  } catch {
    // Without storage the offer returns at the next visit.
  }
}

export async function startTour(): Promise<void> {
  try {
    const { Tour } = await import("./Tour.tsx");
    dismiss();
    openHere(firstExample());
    running.value = Tour;
  } catch (error) {
    complain("opening", `The tour could not be loaded. ${explain(error)}`);
  }
}

/** Someone who came by a link, or has rings of their own, is not a newcomer to greet. */
export function Welcome(): VNode | null {
  const Tour = running.value;
  if (lesson.value !== undefined) return null;
  if (Tour) return <Tour onEnd={dismiss} />;
  if (welcomed.value || !visit.value?.passing || preview.value) return null;
  return (
    <section class="notice" aria-label="Welcome">
      <p>Which way round should traffic go? See how this page decides.</p>
      <button type="button" onClick={startTour}>
        Take the tour
      </button>
      <IconButton icon="remove" label="No tour, thanks" onClick={dismiss} />
    </section>
  );
}
