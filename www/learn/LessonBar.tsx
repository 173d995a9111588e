/** The bar over an open part: the parts of its route, and what a teacher can do with it. */

import type { VNode } from "preact";
import { goTo, openHere } from "../state/address.ts";
import { isInEditor } from "./ownRing.ts";
import { PartShare } from "./PartShare.tsx";
import { fragmentOf, freshSeed, linkOf } from "./place.ts";
import { projecting, setProjecting } from "./projector/mode.ts";
import type { Position, Route } from "./route.ts";
import type { Study } from "./types.ts";

function Stops({ name, stops, current }: Route): VNode {
  return (
    <nav class="lesson-steps" aria-label="Parts of the lesson">
      <a href="#learn">Lessons</a>
      <span class="lesson-name">{name}</span>
      {stops.map(({ title, place, done }, index) => (
        <a
          key={title}
          href={`#${fragmentOf(place)}`}
          class={done ? "pip done" : "pip"}
          title={title}
          aria-label={`Part ${index + 1}: ${title}${done ? ", done" : ""}`}
          aria-current={index === current ? "step" : undefined}
        >
          {done ? "✓" : index + 1}
        </a>
      ))}
    </nav>
  );
}

function AnotherOne({ part: { ring }, place }: Position): VNode | null {
  const varies = ring === "tight" || (typeof ring === "object" && "exercise" in ring);
  const draw = (): void => goTo(fragmentOf({ ...place, seed: freshSeed(place.seed) }));
  return varies ? (
    <button type="button" onClick={draw}>
      Another one
    </button>
  ) : null;
}

async function openInEditor({ lesson, part, own }: Position, study?: Study): Promise<void> {
  if (own && (await isInEditor(own))) return goTo("");
  const worked = own ?? study;
  if (!worked) return goTo("");
  const { document, settings, design } = worked;
  const name = `${lesson.title}: ${part.title}`;
  const channels = lesson.slug === "channels" || undefined;
  openHere({
    opened: { document: own ? document : { name, ...document }, settings, design, channels },
  });
}

interface Props {
  position: Position;
  route: Route;
  study: Study | undefined;
}

function DeskTools({ position, study }: Omit<Props, "route">): VNode {
  const { place, part } = position;
  const paper = place.paper ? undefined : "handout";
  return (
    <>
      <PartShare place={place} title={part.title} />
      <button type="button" onClick={() => openInEditor(position, study)}>
        Open in the editor
      </button>
      <button
        type="button"
        aria-pressed={place.paper !== undefined}
        onClick={() => goTo(fragmentOf({ ...place, paper }))}
      >
        Handout
      </button>
    </>
  );
}

export function LessonBar({ position, route, study }: Props): VNode {
  return (
    <>
      <Stops {...route} />
      <div class="lesson-tools">
        <AnotherOne {...position} />
        {(!projecting.value || position.place.paper) && (
          <DeskTools position={position} study={study} />
        )}
        <button
          type="button"
          title="Page Down and Page Up, or the arrows, give the lecture. Escape leaves."
          aria-pressed={projecting.value}
          onClick={() => setProjecting(!projecting.value)}
        >
          Projector
        </button>
      </div>
    </>
  );
}

/** In a frame on someone else's page, a part leads nowhere but to the course itself. */
export function FrameBar({ position }: { position: Position }): VNode {
  return (
    <>
      <a href={linkOf(position.place)} target="_blank" rel="noopener">
        Open in ringroute
      </a>
      <AnotherOne {...position} />
    </>
  );
}
