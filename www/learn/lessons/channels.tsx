import { nodeName } from "../../figure/subject.ts";
import { ColourIntervals, ColourWhole } from "../activities/Colour.tsx";
import { WatchSweep } from "../activities/WatchSweep.tsx";
import { ChannelSheet } from "../paper/ChannelSheet.tsx";
import type { Part } from "../types.ts";
import { define, figures, math } from "../words.tsx";

const clash: Part = {
  id: "clash",
  title: "Two on each link",
  ring: { exercise: "odd" },
  sheet: ChannelSheet,
  intro: ({ shape }) => (
    <>
      <p>
        Why did Wilfong and Winkler want the least load? Their ring is optical. A fibre carries
        light of many colours, or {define("channel", "channels")}, and each circuit is a{" "}
        {define("lightpath")}: it keeps one channel from end to end. Two on the same link need
        different channels.
      </p>
      <p>
        These {shape.values.length} circuits have their sides already. The chart under the ring
        shows the same arcs laid flat, with {nodeName(shape, 0)} at both ends.
      </p>
    </>
  ),
  predict({ shape, coach }) {
    const { load } = coach.puzzle();
    return {
      ask: "Count the circuits on each link. How many channels does that alone show to be needed?",
      choices: figures(load, [
        [1, "Two circuits on one link cannot share a channel."],
        [shape.values.length, "Circuits that share no link may share a channel."],
      ]),
      answer: `Every link carries ${load}, so the load is ${load}, and no fewer channels will do. Are that many enough?`,
    };
  },
  activity: ColourWhole,
  moral: ({ shape }) =>
    `No order would have done better. Each circuit meets the next, so two channels must alternate round the ring. But ${shape.values.length} is odd, and the last circuit meets the first. The load is a bound, and not always the answer.`,
};

const cut: Part = {
  id: "cut",
  title: "Cut the ring open",
  ring: { exercise: "odd" },
  sheet: ChannelSheet,
  intro: () => (
    <>
      <p>
        A {define("translator")} at a node takes light off one channel and puts it on another. A
        lightpath that passes that node becomes two pieces, each with a channel of its own.
      </p>
      <p>
        Then nothing ties the node's two sides together. We may cut the ring open there and lay it
        flat, and each piece is an <dfn>interval</dfn> of a line.
      </p>
    </>
  ),
  predict: ({ shape }) => ({
    ask: "At how many nodes must we put a translator, so that two channels do?",
    choices: figures(1, [
      [0, "With none, the odd cycle of the last part needs three."],
      [shape.nodes.length, "That would work, but translators are dear, and far fewer do."],
    ]),
    answer: "One is enough, at whichever node you like.",
  }),
  activity: ColourIntervals,
  moral: () =>
    "The circuit that passes the translator changes its channel there, and that breaks the odd cycle. Press another node: it works at every one.",
};

const sweep: Part = {
  id: "sweep",
  title: "From left to right",
  ring: { exercise: "arcs" },
  sheet: ChannelSheet,
  intro: ({ shape }) => (
    <p>
      Was that luck? Here is a fuller ring, cut open at a translator at {nodeName(shape, 0)}. Take
      the intervals by their left ends, and give each the lowest channel that is free. Watch the
      shaded link, on which the next one begins.
    </p>
  ),
  predict: () => ({
    ask: "An interval finds channels 1, 2 and 3 taken. Where can you be sure to see all three in use?",
    choices: [
      { label: "On its first link", right: true },
      {
        label: "On its last link",
        right: false,
        why: "Those in its way may have ended before that.",
      },
      {
        label: "On no one link",
        right: false,
        why: "That could happen in another order. But all that have a channel so far began no later than this one.",
      },
    ],
    answer:
      "Each of the three began no later, and reaches into it. So all cross its first link, which then carries 4.",
  }),
  activity: (props) => <ColourIntervals {...props} given={0} />,
  moral: () =>
    "You never had to go back, and never needed a channel above the load. A new channel is opened only where one link carries that many.",
  proof: {
    title: "one translator is enough",
    body: (
      <p>
        Say that an interval gets channel <i>k</i>. Each lower channel is held by an interval that
        meets it and began no later, and so crosses its first link. With this one, that link carries
        at least <i>k</i>. So <i>k</i> is at most the load, and no plan can have fewer channels than
        that.
      </p>
    ),
  },
};

const story: Part = {
  id: "story",
  title: "Route, then colour",
  ring: { exercise: "equal" },
  sheet: ChannelSheet,
  intro: () => (
    <p>
      Now put the two halves together. Each of these one-way demands fills one channel, so all are
      equal, and Wilfong and Winkler's method finds the least load {math("L")} exactly. Forward and
      backward light run in separate fibres, which are coloured one after the other.
    </p>
  ),
  predict({ shape, coach }) {
    const { load } = coach.puzzle(0);
    return {
      ask: `The least load of this ring is ${load}. With one translator, how many channels does it need?`,
      choices: figures(load, [
        [load - 1, `Every routing has a link with ${load} lightpaths.`],
        [load + 1, "From left to right, no channel above the load is ever opened."],
        [shape.values.length, "Demands that share no edge may share a channel."],
      ]),
      answer: "No routing has a smaller load, and the colouring needs no more than the load.",
    };
  },
  activity: WatchSweep,
  moral: () =>
    "So with one translator the fewest channels can be found quickly, for any ring. With none that is NP-hard. The page's Channels mode searches for them on your own rings, and plays this colouring there too.",
  proof: {
    title: "the worst without a translator",
    body: (
      <p>
        On each fibre, cut the ring open at a node where some lightpath ends. Fewer than {math("L")}{" "}
        pass that node, and each of them gets a channel to itself. The others are intervals, which
        need at most {math("L")} more. That makes {math("2L − 1")} at worst.
      </p>
    ),
  },
};

export const parts = [clash, cut, sweep, story];
