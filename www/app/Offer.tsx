import type { VNode } from "preact";
import type { ShapeEdge } from "../engine/types.ts";
import { cut, cutEdges, setDown } from "../model/what-ifs.ts";
import { edit } from "../state/session.ts";
import { type OnShow, putInService, show, showBest } from "../state/showing.ts";
import { count } from "../ui/format.ts";

/** What can be done with a plan or a failure that is on show. */
export function Offer({ state }: { state: OnShow }): VNode {
  const { moves = [], switched = [], shape: shown } = state;
  const isPlan = show.value.state === "plan";
  const kept = cutEdges(state.document);
  const isAtDownSite = ({ from, to }: ShapeEdge): boolean =>
    shown.down.includes(from) || shown.down.includes(to);
  const cutEdge = shown.edges.findIndex(
    (edge, index) => edge.cut && !kept.has(index) && !isAtDownSite(edge),
  );
  const site = state.view.show?.state === "site-down" ? state.view.show.down : undefined;
  const keepFailure = (): void => {
    edit((old) => (site === undefined ? cut(old, cutEdge) : setDown(old, site, true)));
    showBest();
  };
  return (
    <div class="strip active">
      <span>
        {isPlan ? (
          <>
            Showing <b>{count(moves.length, "move")}</b> from today's routes.
          </>
        ) : (
          <>
            The failure switches <b>{count(switched.length, "demand")}</b>
            {shown.lost.length > 0 && `, and loses ${shown.lost.length} (dotted)`}.
          </>
        )}
      </span>
      {isPlan && moves.length > 0 && (
        <button type="button" class="primary" onClick={() => putInService(state)}>
          Put in service
        </button>
      )}
      {(site !== undefined || (cutEdge >= 0 && !isPlan)) && (
        <button type="button" onClick={keepFailure}>
          {site === undefined ? "Keep the cut" : "Keep it down"}
        </button>
      )}
      <button type="button" onClick={showBest}>
        Back
      </button>
    </div>
  );
}
