/** The verdict on the channels, and the button that lights the plan. All of its words come from the study. */

import type { VNode } from "preact";
import type { ChannelSurvey, RingDocument } from "../engine/types.ts";
import { whatIfs } from "../model/what-ifs.ts";
import { tell } from "../state/notices.ts";
import { edit } from "../state/session.ts";
import { amount, count, sentence } from "../ui/format.ts";
import { putInService, setWdm, takeOutOfService, toggleTranslator } from "./edits.ts";
import { currentSurvey, type Planned, planned, searchOn, stopSearch } from "./planning.ts";

interface Props {
  document: RingDocument;
}

/** A fault in the file's own keys comes with the edit that takes it away. */
function Fault({ document, fault }: Props & { fault: NonNullable<Planned["fault"]> }): VNode {
  const [, demand] = /^demands\[(\d+)\]\.channels/.exec(fault.place ?? "") ?? [];
  const [, place] = /^wdm\.translators\[(\d+)\]/.exec(fault.place ?? "") ?? [];
  const stray = document.wdm?.translators?.[Number(place)];
  const mend = (label: string, update: (old: RingDocument) => RingDocument): VNode => (
    <button type="button" class="quiet inline" onClick={() => edit(update)}>
      {label}
    </button>
  );
  return (
    <p class="fault" role="alert">
      <strong>No plan: </strong>
      {sentence(fault.cause)}{" "}
      {demand &&
        mend("Take the last one named out of service", (old) =>
          takeOutOfService(old, Number(demand)),
        )}
      {stray !== undefined && mend("Remove that translator", (old) => toggleTranslator(old, stray))}
    </p>
  );
}

function Search({ survey, search }: { survey: ChannelSurvey; search: Planned["search"] }): VNode {
  const ending = search === "stopped" ? "Stopped. " : "Time is up. ";
  return (
    <div class="standing">
      <p data-testid="standing" data-search={search}>
        {search === "running" ? "Searching. " : !survey.report.complete && ending}
        {survey.verdict.standing}
      </p>
      {search === "running" && (
        <button type="button" onClick={stopSearch}>
          Stop
        </button>
      )}
      {search === "stopped" && (
        <button type="button" class="quiet" onClick={searchOn}>
          Search on
        </button>
      )}
    </div>
  );
}

function Lighting({ document }: Props): VNode {
  const survey = currentSurvey.value;
  const statuses = survey?.services.map(({ status }) => status) ?? [];
  const waiting = statuses.filter((status) => status === "new" || status === "partly lit").length;
  const lit = document.demands.filter(({ channels }) => channels).length;
  const isWhatIf = whatIfs(document).length > 0;

  const light = (): void => {
    if (!survey) return;
    edit((old) => putInService(old, survey.report));
    tell("edit", `Lit ${count(waiting, "service")}. Later ones will leave these as they are.`);
  };
  const darken = (): void => {
    edit((old) => takeOutOfService(old));
    tell("edit", `Took ${count(lit, "service")} out of service. Undo lights them again.`);
  };
  return (
    <div class="row wrap">
      <button type="button" class="primary" disabled={waiting === 0 || isWhatIf} onClick={light}>
        Put in service
      </button>
      {lit > 0 && (
        <button type="button" class="quiet" onClick={darken}>
          Plan all afresh
        </button>
      )}
      {isWhatIf && <span class="note">A what-if cannot be put in service.</span>}
    </div>
  );
}

/** Without a rate a channel carries 1, which is seldom meant of traffic in Gb/s. */
function LikelyRate({ document }: Props): VNode | null {
  const largest = document.demands.reduce((most, { value }) => Math.max(most, value), 0);
  if (document.wdm?.rate !== undefined || largest <= 1) return null;
  const choose = (): void => edit((old) => setWdm(old, { rate: largest }));
  return (
    <button type="button" class="quiet inline" onClick={choose}>
      Let a channel carry {amount(largest, document.unit)}, the largest service
    </button>
  );
}

export function PlanVerdict({ document }: Props): VNode {
  const { survey, fault, search } = planned.value ?? {};
  const isLive = currentSurvey.value !== undefined;
  return (
    <section class="verdict" aria-label="Verdict">
      {fault && <Fault document={document} fault={fault} />}
      {fault && <LikelyRate document={document} />}
      {!fault && !survey && <p class="headline">Planning…</p>}
      {!fault && survey && (
        <>
          <div aria-live={search === "running" ? "off" : "polite"}>
            <p class="headline">
              <strong
                class={survey.verdict.alarming ? "over" : undefined}
                data-testid={isLive ? "channels" : undefined}
                data-value={isLive ? survey.report.count : undefined}
              >
                {survey.verdict.lead}
              </strong>{" "}
              {survey.verdict.shortage.join(" ")}
            </p>
          </div>
          <Search survey={survey} search={search} />
          <p class="note description">
            {survey.verdict.notes.join(" ")} <LikelyRate document={document} />
          </p>
          <Lighting document={document} />
        </>
      )}
    </section>
  );
}
