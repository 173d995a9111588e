/** A student's moves as a trace, so that each plays, replays and scrubs like a step of the solver's. */

import { signal } from "@preact/signals";
import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Answer } from "../../engine/types.ts";
import { doneWhen } from "../../figure/beats.ts";
import { type Moment, momentAt } from "../../figure/moment.ts";
import { END, Playhead } from "../../figure/playhead.ts";
import { type Picture, pictureAt } from "../../figure/ring/picture.ts";
import type { Moves, Walk } from "../coach.ts";
import { useKept } from "../kept.ts";
import type { Study } from "../types.ts";

export const NO_MOVES: Moves = { pairs: [], routes: [] };

/** What some moves make of the routing that the part rounds. */
export function replay(
  { coach, relaxed, played }: Study,
  moves: Moves,
): { answer: Answer; walk: Walk } {
  const shares = Float64Array.from(relaxed);
  const { trace, walk } = coach.replay(shares, moves);
  return { answer: { ...played, trace, shares }, walk };
}

/** The moves that the coach would make. */
export function worked({ coach, relaxed }: Study): Moves {
  return coach.worked(Float64Array.from(relaxed));
}

export interface Hand {
  /** The part's study, with the student's trace as its run. */
  study: Study;
  playhead: Playhead;
  moment: Moment;
  /** The moves that stand, and where they lead. */
  moves: Moves;
  walk: Walk;
  /** Plays the last of these moves, and keeps it. */
  make(moves: Moves): void;
  /** Plays it, to be taken back by whatever comes next. If `held`, it waits before its traffic moves. */
  attempt(moves: Moves, held?: boolean): void;
  takeBack(): void;
}

interface State {
  shown: Moves;
  cue: "rest" | "play" | "hold";
}

export function useHand(study: Study, first: () => Moves = () => NO_MOVES): Hand {
  const [moves, setMoves] = useKept("moves", first);
  const [state, setState] = useState<State>({ shown: moves, cue: "rest" });
  const { shown, cue } = state;
  const { answer } = useMemo(() => replay(study, shown), [study, shown]);
  const { walk } = useMemo(() => replay(study, moves), [study, moves]);
  const last = useMemo(() => signal(answer.trace.scenes.length - 1), []);
  const playhead = useMemo(() => new Playhead(last), [last]);
  useLayoutEffect(() => {
    last.value = answer.trace.scenes.length - 1;
    playhead.jump(END);
    if (cue === "play") playhead.repeat();
    if (cue === "hold") playhead.hold(doneWhen(0));
  }, [state]);
  useEffect(() => () => playhead.jump(END), [playhead]);
  return {
    study: { ...study, played: answer },
    playhead,
    moment: momentAt(answer, playhead.cursor.value),
    moves,
    walk,
    make(next) {
      setMoves(next);
      setState({ shown: next, cue: "play" });
    },
    attempt: (next, held) => setState({ shown: next, cue: held ? "hold" : "play" }),
    takeBack: () => setState({ shown: moves, cue: "rest" }),
  };
}

/** The ring at the hand's moment, or with the paths of some picked demands. Circuits are worked as their ring. */
export function handPicture({ study: { shape }, moment }: Hand, picked?: number[]): Picture {
  return {
    ...pictureAt(shape, moment),
    ...(shape.passages && { forced: 1, collapsed: 1 }),
    ...(picked && {
      ribbons: picked.map((demand) => ({ demand })),
      changes: undefined,
      sweep: undefined,
    }),
  };
}
