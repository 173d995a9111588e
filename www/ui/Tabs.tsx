import type { ComponentChildren, VNode } from "preact";
import { useId } from "preact/hooks";

interface Props<T extends string> {
  label: string;
  tabs: readonly T[];
  current: T;
  onChange(tab: T): void;
  children: ComponentChildren;
}

export function Tabs<T extends string>({
  label,
  tabs,
  current,
  onChange,
  children,
}: Props<T>): VNode {
  const id = useId();
  const move = (event: KeyboardEvent, index: number): void => {
    const wanted = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 }[event.key];
    const tab = wanted === undefined ? undefined : tabs.at(wanted % tabs.length);
    if (!tab) return;
    event.preventDefault();
    onChange(tab);
    document.getElementById(`${id}-${tabs.indexOf(tab)}`)?.focus();
  };
  return (
    <>
      <div class="tabs" role="tablist" aria-label={label}>
        {tabs.map((tab, index) => (
          <button
            key={tab}
            id={`${id}-${index}`}
            type="button"
            role="tab"
            aria-selected={tab === current}
            tabIndex={tab === current ? 0 : -1}
            onClick={() => onChange(tab)}
            onKeyDown={(event) => move(event, index)}
          >
            {tab}
          </button>
        ))}
      </div>
      <div class="tab-panel" role="tabpanel" aria-labelledby={`${id}-${tabs.indexOf(current)}`}>
        {children}
      </div>
    </>
  );
}
