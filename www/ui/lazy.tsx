import { signal } from "@preact/signals";
import type { ComponentType, VNode } from "preact";
import { useEffect } from "preact/hooks";
import { explain } from "../engine/worker-client.ts";

/** A component whose code is fetched when it is first shown, so that the first answer does not wait for it. */
export function lazy<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  const state = signal<{ Loaded?: ComponentType<Props>; fault?: string }>({});
  const fetch = async (): Promise<void> => {
    if (!state.peek().Loaded)
      state.value = await load().then(
        (Loaded) => ({ Loaded }),
        (error: unknown) => ({ fault: explain(error) }),
      );
  };
  return (props): VNode | null => {
    const { Loaded, fault } = state.value;
    useEffect(() => void fetch(), []);
    if (Loaded) return <Loaded {...props} />;
    return fault ? <p role="alert">This part could not be loaded. {fault}</p> : null;
  };
}
