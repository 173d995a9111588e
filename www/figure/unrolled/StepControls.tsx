/** Replays and scrubs the step that is shown, and drags its δ. All of it moves the player's one cursor. */

import type { VNode } from "preact";
import { Slider } from "../../ui/fields.tsx";
import { IconButton } from "../../ui/Icon.tsx";
import { doneWhen, MOVE_FROM, SHOW_FROM } from "../beats.ts";
import { isRounding, isUncrossing, type Moment } from "../moment.ts";
import type { Playhead } from "../playhead.ts";
import { short } from "./digits.ts";

/** A count of steps this close to a whole number is one. */
const WHOLE = 1e-6;

const BEATS = [
  ["who", 0, MOVE_FROM],
  ["traffic moves", MOVE_FROM, SHOW_FROM],
  ["loads", SHOW_FROM, 1],
] as const;

/** The number of notches that makes δ pass through round figures, where its amount is one. */
function notches(amount: number): number {
  const counts = [1, 2, 4, 10, 20, 100].map((each) => amount * each);
  return Math.round(
    counts.find(
      (count) => count >= 5 && count <= 60 && Math.abs(count - Math.round(count)) < WHOLE,
    ) ?? 20,
  );
}

interface Props {
  playhead: Playhead;
  moment: Moment;
  /** Offered where there is no δ to drag. */
  onUnroll?: (() => void) | undefined;
}

export function Delta({ playhead, moment: { scene, moved } }: Props): VNode | null {
  if (!isUncrossing(scene)) return null;
  const most = notches(scene.amount);
  return (
    <Slider
      label="δ"
      text={short(moved * scene.amount)}
      value={Math.round(moved * most)}
      min={0}
      max={most}
      step={1}
      onChange={(notch) => playhead.hold(doneWhen(notch / most))}
    />
  );
}

export function Scrubber({ playhead, moment: { done, index } }: Props): VNode {
  const current = BEATS.findLast(([, from]) => done >= from) ?? BEATS[0];
  return (
    <div class="scrubber">
      <IconButton
        icon="undo"
        label="Show it again"
        disabled={index === 0}
        onClick={() => playhead.repeat()}
      />
      <div class="timeline">
        <input
          type="range"
          aria-label="Beat"
          aria-valuetext={`${Math.round(100 * done)}%: ${current[0]}`}
          min={0}
          max={50}
          value={Math.round(50 * done)}
          disabled={index === 0}
          onInput={(event) => playhead.hold(event.currentTarget.valueAsNumber / 50)}
        />
        <div class="phases" aria-hidden="true">
          {BEATS.map(([name, from, to]) => (
            <span
              key={name}
              class={index > 0 && name === current[0] ? "current" : undefined}
              style={{ flexGrow: 100 * (to - from) }}
            >
              {name}
            </span>
          ))}
        </div>
      </div>
    </div>
  );
}

export function StepControls(props: Props): VNode {
  return (
    <div class="step-controls">
      <Scrubber {...props} />
      <Delta {...props} />
      {props.onUnroll && !isRounding(props.moment.scene) && (
        <button type="button" class="quiet unroll" onClick={props.onUnroll}>
          Unroll the ring
        </button>
      )}
    </div>
  );
}
