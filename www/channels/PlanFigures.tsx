/** The plan on the ring and in the chart, joined by the selection. */

import type { ComponentChildren, VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { ChannelChart, RingDocument } from "../engine/types.ts";
import { indexOf, subjectOf } from "../figure/subject.ts";
import { edit } from "../state/session.ts";
import { focus, point, select, selected } from "../state/view.ts";
import { count } from "../ui/format.ts";
import { toggleTranslator } from "./edits.ts";
import { useGliding } from "./figure/gliding.ts";
import { MOST_BARS, planScene } from "./figure/scene.ts";
import { TrackChart } from "./figure/TrackChart.tsx";
import { TrackRing } from "./figure/TrackRing.tsx";
import { shortLabel } from "./names.ts";
import { planned } from "./planning.ts";

const VIEWS = ["Both", "Ring", "Chart"] as const;
const FIBRES = ["Forward fibre", "Backward fibre"] as const;
/** With more channels than this, one fibre is shown at a time. */
const MOST_FOR_TWO_FIBRES = 24;

interface ChoiceProps<T> {
  label: string;
  options: readonly T[];
  value: T;
  onChange: (value: NoInfer<T>) => void;
}

function Choice<T extends string>({ label, options, value, onChange }: ChoiceProps<T>): VNode {
  return (
    <fieldset class="segments" aria-label={label}>
      {options.map((option) => (
        <button
          key={option}
          type="button"
          aria-pressed={option === value}
          onClick={() => onChange(option)}
        >
          {option}
        </button>
      ))}
    </fieldset>
  );
}

function Key({ hasAdvice }: { hasAdvice: boolean }): VNode {
  return (
    <span class="track-key">
      <i class="lit" /> lit <i class="new" /> new <i class="translator" /> translator
      {hasAdvice && (
        <>
          <i class="advised" /> one here is enough
        </>
      )}
    </span>
  );
}

interface Props {
  document: RingDocument;
  /** Stands beside the key. */
  control: ComponentChildren;
}

function Figures(props: Props & { chart: ChannelChart; advised: string[] }): VNode {
  const { document, control, chart, advised } = props;
  const [view, setView] = useState<(typeof VIEWS)[number]>("Both");
  const [fibre, setFibre] = useState<(typeof FIBRES)[number]>(FIBRES[0]);
  const isCrowded = chart.fibres > 1 && chart.tracks.length > MOST_FOR_TWO_FIBRES;
  const only = isCrowded ? FIBRES.indexOf(fibre) : undefined;

  // The selection brings its own fibre into view.
  const chosen = indexOf(selected.value, "demand");
  useEffect(() => {
    const own = FIBRES[chart.bars.find((bar) => bar.demand === chosen)?.fibre ?? -1];
    if (own) setFibre(own);
  }, [chosen]);

  const labelOf = (demand: number): string => shortLabel(document, demand);
  const scene = useGliding(useMemo(() => planScene(chart, labelOf, only), [chart, only]));
  const figure = {
    scene,
    focus: indexOf(focus.value, "demand"),
    onPoint: (demand: number | undefined) => point(subjectOf("demand", demand)),
    onSelect: (demand: number | undefined) => select(subjectOf("demand", demand)),
  };
  const translate = (node: number): void =>
    edit((old) => toggleTranslator(old, chart.nodes[node] ?? ""));

  return (
    <div class="channel-figures" data-view={view}>
      {view !== "Chart" && <TrackRing {...figure} advised={advised} onNode={translate} />}
      <div class="strip note">
        <Choice label="Figures" options={VIEWS} value={view} onChange={setView} />
        {isCrowded && <Choice label="Fibre" options={FIBRES} value={fibre} onChange={setFibre} />}
        <Key hasAdvice={advised.length > 0} />
        {control}
        {chart.bars.length > MOST_BARS &&
          `More than ${count(MOST_BARS, "arc")} are not drawn. The list has every channel.`}
      </div>
      {view !== "Ring" && <TrackChart {...figure} reveal={chosen} isLettered={view === "Chart"} />}
    </div>
  );
}

export function PlanFigures(props: Props): VNode {
  const { survey, fault } = planned.value ?? {};
  // After a bad edit the last plan's ring stays, without lightpaths that may be true no longer.
  const chart = useMemo(
    () => (survey && fault ? { ...survey.chart, bars: [] } : survey?.chart),
    [survey, fault],
  );
  if (!survey || !chart) return <div class="channel-figures" />;
  return <Figures {...props} chart={chart} advised={fault ? [] : survey.report.translator_at} />;
}
