import type { VNode } from "preact";

const PATHS = {
  first: "M4 3v10M12.5 3.5 6.5 8l6 4.5z",
  previous: "M10 3 5 8l5 5",
  next: "m6 3 5 5-5 5",
  last: "M12 3v10M3.5 3.5 9.5 8l-6 4.5z",
  play: "M4.5 3 13 8l-8.5 5z",
  pause: "M5 3v10M11 3v10",
  undo: "M6 3 3 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7",
  redo: "m10 3 3 3-3 3m3-3H6.5a3.5 3.5 0 0 0 0 7H9",
  forward: "M13 8a5 5 0 1 1-1.5-3.6L13 6M13 2.5V6H9.5",
  backward: "M3 8a5 5 0 1 0 1.5-3.6L3 6M3 2.5V6h3.5",
  reverse: "M3 5.5h10L10.5 3M13 10.5H3L5.5 13",
  remove: "m4 4 8 8m0-8-8 8",
  add: "M8 3v10M3 8h10",
  up: "m4 10 4-4 4 4",
  down: "m4 6 4 4 4-4",
  save: "M8 2.5v8m-3-3 3 3 3-3M3 13.5h10",
  theme: "M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11v11M8 5h4.5M8 8h5.5M8 11h4.5",
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  onClick(): void;
  disabled?: boolean;
  class?: string;
}

/**
 * For a button that removes something. The next row slides under the pointer, so the second half of a
 * double click would remove that one too.
 */
export function once(action: () => void): (event: MouseEvent) => void {
  return (event) => {
    if (event.detail <= 1) action();
  };
}

export function IconButton(props: IconButtonProps): VNode {
  const { icon, label, class: extra = "", onClick, disabled } = props;
  return (
    <button
      type="button"
      class={`icon-button ${extra}`}
      aria-label={label}
      title={label}
      disabled={disabled}
      onClick={icon === "remove" ? once(onClick) : onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
