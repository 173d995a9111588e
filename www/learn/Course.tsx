/** The route to the course, whose code is loaded when it is first opened. */

import type { ComponentType, VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { explain } from "../engine/worker-client.ts";
import { embedded } from "../state/view.ts";
import type { LearnProps } from "./index.tsx";
import { startTour } from "./Welcome.tsx";

type Lessons = ComponentType<LearnProps>;

export function Course({ slug }: { slug: string }): VNode {
  const [state, setState] = useState<{ Lessons?: Lessons; fault?: string }>({});
  useEffect(() => {
    import("./index.tsx").then(
      ({ Learn }) => setState({ Lessons: Learn }),
      (error: unknown) => setState({ fault: explain(error) }),
    );
  }, []);
  if (state.Lessons) return <state.Lessons slug={slug} onTour={embedded ? undefined : startTour} />;
  return (
    <main class="plain">
      {state.fault && <p role="alert">The course could not be loaded. {state.fault}</p>}
    </main>
  );
}
