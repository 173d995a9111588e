import type { VNode } from "preact";
import { startTour } from "../app/Welcome.tsx";
import { BY_HAND, LESSONS } from "./course.ts";
import { fragmentOf } from "./place.ts";
import { isBegun, isDone } from "./progress.ts";

export function Contents({ fault }: { fault?: string }): VNode {
  return (
    <div class="contents words">
      {fault && (
        <p role="alert" class="fault">
          {fault}
        </p>
      )}
      <h2>Routing on a ring, in half an hour</h2>
      <p>
        Traffic on a ring network can go two ways round. Choosing well is a hard problem, yet a
        short method always comes close, and sometimes is exact. You will carry it out by hand. All
        you need to know is what a graph and a linear program are.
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
      <p>
        You can also <a href={`#${fragmentOf(BY_HAND)}`}>work the editor's ring by hand</a>,{" "}
        <a href={`#${fragmentOf({ slug: BY_HAND.slug, handout: true })}`}>
          print its run as a handout
        </a>
        , or{" "}
        <button type="button" class="quiet" onClick={startTour}>
          take the tour of the page
        </button>
        .
      </p>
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
