import { computed, effect } from "@preact/signals";
import { render } from "preact";
import { App } from "./app/App.tsx";
import { Embed } from "./app/Embed.tsx";
import { Unusable } from "./app/Unusable.tsx";
import { Channels, startChannels } from "./channels/entry.ts";
import { startDrawing } from "./engine/module.ts";
import { startNearby } from "./engine/nearby.ts";
import { Course } from "./learn/Course.tsx";
import { Welcome } from "./learn/Welcome.tsx";
import { lesson, startFollowing } from "./state/address.ts";
import { startComparing } from "./state/baseline.ts";
import { startInspecting } from "./state/inspecting.ts";
import { startSaving } from "./state/saving.ts";
import { startShowing } from "./state/showing.ts";
import { outcome, startSolving } from "./state/solving.ts";
import { embedded, startViewing } from "./state/view.ts";
import { restoreTheme } from "./ui/theme.ts";

/** Fetching everything for use offline waits until the first answer is on the screen. */
function keepOffline(): void {
  const hasAnswer = computed(() => outcome.value !== undefined);
  const inCourse = computed(() => lesson.value !== undefined);
  const stop = effect(() => {
    if (!hasAnswer.value) return;
    const script = inCourse.value ? "offline.js?course" : "offline.js";
    // Without a service worker, as over plain HTTP, the page works as long as it is online.
    const timer = setTimeout(() => {
      if (!inCourse.peek()) stop();
      navigator.serviceWorker?.register(script).catch(() => undefined);
    }, 500);
    return () => clearTimeout(timer);
  });
}

async function start(root: Element): Promise<void> {
  startSolving();
  await Promise.all([startDrawing(), startNearby()]);
  startViewing();
  startShowing();
  startComparing();
  if (!embedded) startSaving();
  if (!embedded) startInspecting();
  if (!embedded) startChannels();
  if (import.meta.env.PROD) keepOffline();
  startFollowing();
  render(embedded ? <Embed Course={Course} /> : <App {...{ Course, Welcome, Channels }} />, root);
}

/** Popovers are the latest thing that the page needs. A browser too old to parse this script never gets here. */
const isRecentBrowser = "togglePopover" in HTMLElement.prototype;

const root = document.getElementById("page") ?? document.body;
const unstarted = document.getElementById("unstarted");
if (isRecentBrowser) {
  unstarted?.remove();
  restoreTheme();
  start(root).catch((error: unknown) => render(<Unusable error={error} />, root));
} else unstarted?.classList.add("outdated");
