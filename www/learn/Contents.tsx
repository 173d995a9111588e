import type { VNode } from "preact";
import { BY_HAND, CORE, LESSONS } from "./course.ts";
import { fragmentOf } from "./place.ts";
import { isBegun, isDone } from "./progress.ts";

function coreLink({ slug, part }: (typeof CORE)[number]): string {
  return `#${fragmentOf({ slug, part, core: true })}`;
}

function Core(): VNode {
  const minutes = CORE.reduce((sum, stop) => sum + stop.minutes, 0);
  const next = CORE.find(({ slug, part }) => !isDone(slug, part));
  return (
    <section class="words" aria-labelledby="core">
      <h3 id="core">The core: about {minutes} minutes</h3>
      <p>
        The shortest way to Wilfong and Winkler's exact method. At its end you solve a new ring on
        your own.{" "}
        {next ? (
          <a class="begin" href={coreLink(next)}>
            {next === CORE[0] ? "Start the core" : `Go on with “${next.title}”`}
          </a>
        ) : (
          <strong class="right">You have finished it.</strong>
        )}
      </p>
      <ol class="core">
        {CORE.map((stop) => (
          <li key={stop.part}>
            <a href={coreLink(stop)}>{stop.title}</a>{" "}
            {isDone(stop.slug, stop.part) ? (
              <span class="standing-mark" role="img" aria-label="done">
                ✓
              </span>
            ) : (
              <span class="note">{stop.minutes} min</span>
            )}
          </li>
        ))}
      </ol>
    </section>
  );
}

function Further(): VNode {
  return (
    <section class="words" aria-labelledby="further">
      <h3 id="further">Going further</h3>
      <p>
        The lessons in full. With the core's parts, which they include, they take 60 to 90 minutes.
      </p>
      <ol>
        {LESSONS.map(({ slug, title, summary }) => (
          <li key={slug}>
            <a href={`#${fragmentOf({ slug })}`}>{title}</a>
            {(isDone(slug) || isBegun(slug)) && (
              <span class="standing-mark">{isDone(slug) ? "✓ done" : "begun"}</span>
            )}
            <small>{summary}</small>
          </li>
        ))}
      </ol>
    </section>
  );
}

function OwnRing({ onTour }: { onTour(): void }): VNode {
  return (
    <p>
      You can also <a href={`#${fragmentOf(BY_HAND)}`}>work the editor's ring by hand</a>,{" "}
      <a href={`#${fragmentOf({ slug: BY_HAND.slug, paper: "handout" })}`}>
        print its run as a handout
      </a>
      , or{" "}
      <button type="button" class="quiet" onClick={onTour}>
        take the tour of the page
      </button>
      .
    </p>
  );
}

interface Props {
  fault?: string;
  onTour: (() => void) | undefined;
}

export function Contents({ fault, onTour }: Props): VNode {
  return (
    <div class="contents words">
      {fault && (
        <p role="alert" class="fault">
          {fault}
        </p>
      )}
      <h2>Routing on a ring</h2>
      <p>
        Traffic on a ring network can go two ways round. Choosing well is a hard problem, yet a
        short method always comes close, and sometimes is exact. You will carry it out by hand. All
        you need to know is what a graph and a linear program are.
      </p>
      <Core />
      <Further />
      {onTour && <OwnRing onTour={onTour} />}
      <p class="note">
        The exact method is G. Wilfong and P. Winkler's (
        <i>Ring routing and wavelength translation</i>, 1998). J. Becker, Zs. Csizmadia, A. Laugier,
        J. Szabó and L. Szegő carried it over to unequal demands (
        <i>Balancing congestion for unsplittable routing on a bidirected ring</i>). Their scheme for
        big demands follows S. Khanna's for undirected rings.
      </p>
    </div>
  );
}
