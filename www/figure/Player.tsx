import type { ComponentChildren, VNode } from "preact";
import type { Scene } from "../engine/types.ts";
import { Select } from "../ui/fields.tsx";
import { inField, useSize, useWindowEvent } from "../ui/hooks.ts";
import { IconButton } from "../ui/Icon.tsx";
import { Kept } from "../ui/Kept.tsx";
import { textWidth } from "../ui/text.ts";
import { heading, phasesOf } from "./phases.ts";
import { END, type Playhead } from "./playhead.ts";

interface Props {
  playhead: Playhead;
  scenes: Scene[];
  /** A timeline of its own, for steps that are no scenes. */
  children?: ComponentChildren;
}

const SPEEDS = ["0.25", "0.5", "1", "2", "4", "8"].map((speed) => [speed, `${speed}×`] as const);

/** Space plays and pauses, the arrows step, Home and End jump: unless a control wants the key for itself. */
export function usePlayerKeys(playhead: Playhead): void {
  useWindowEvent("keydown", (event) => {
    const within = (selector: string): boolean =>
      event.target instanceof Element && event.target.closest(selector) !== null;
    if (
      event.defaultPrevented ||
      event.ctrlKey ||
      event.metaKey ||
      event.altKey ||
      inField(event) ||
      within(".table")
    )
      return;
    const action = {
      " ": within("button, summary") ? undefined : () => playhead.toggle(),
      ArrowRight: () => playhead.move(1),
      ArrowLeft: () => playhead.move(-1),
      Home: () => playhead.jump(0),
      End: () => playhead.jump(END),
    }[event.key];
    if (action) event.preventDefault();
    action?.();
  });
}

function Timeline({ playhead, scenes }: Props): VNode {
  const [ref, { width }] = useSize<HTMLDivElement>();
  const step = playhead.step.value;
  const last = playhead.last.value;
  const phases = phasesOf(scenes);
  return (
    <div class="timeline">
      <input
        type="range"
        aria-label="Step"
        aria-valuetext={heading(scenes, step)}
        min={0}
        max={last}
        value={step}
        onInput={(event) => playhead.seek(event.currentTarget.valueAsNumber)}
      />
      <div ref={ref} class="phases" aria-hidden="true">
        {phases.slice(1).map(({ name, first, count }) => {
          const fits = (width * count) / last >= textWidth(name, 11, "normal") + 4;
          const current = step >= first && step < first + count;
          return (
            <span
              key={first}
              class={current ? "current" : undefined}
              style={{ flexGrow: count }}
              title={name}
            >
              {fits && name}
            </span>
          );
        })}
      </div>
    </div>
  );
}

export function Player({ playhead, scenes, children }: Props): VNode {
  const playing = playhead.playing.value;
  const step = playhead.step.value;
  const speed = playhead.speed.value;
  const atStart = step === 0 ? "spent" : "";
  const atEnd = step === playhead.last.value ? "spent" : "";
  const transport = (): VNode => (
    <div class="transport">
      <IconButton
        icon="first"
        label="Go to the start"
        class={atStart}
        onClick={() => playhead.jump(0)}
      />
      <IconButton
        icon="previous"
        label="Previous step"
        class={atStart}
        onClick={() => playhead.move(-1)}
      />
      <IconButton
        icon={playing ? "pause" : "play"}
        label={playing ? "Pause" : "Play"}
        class="primary"
        onClick={() => playhead.toggle()}
      />
      <IconButton icon="next" label="Next step" class={atEnd} onClick={() => playhead.move(1)} />
      <IconButton
        icon="last"
        label="Go to the end"
        class={atEnd}
        onClick={() => playhead.jump(END)}
      />
    </div>
  );
  const speeds = (): VNode => (
    <Select
      label="Speed"
      value={String(speed)}
      options={SPEEDS}
      onChange={(next) => {
        playhead.speed.value = Number(next);
      }}
    />
  );
  return (
    <div class="player">
      <Kept by={[playhead, playing, atStart, atEnd]}>{transport}</Kept>
      {children ?? <Timeline playhead={playhead} scenes={scenes} />}
      <Kept by={[playhead, speed]}>{speeds}</Kept>
    </div>
  );
}
