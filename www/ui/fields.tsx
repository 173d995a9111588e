/** Fields that say what is wrong beside themselves, and pass on only what is right. */

import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { readFigure } from "../engine/module.ts";

/** Stands for one drag, whose changes make a single entry in the history. */
export type Gesture = object;

/** Floats under its field, so that neither a table's row nor its scrolling cuts it off. */
function Complaint({ id, text }: { id: string; text: string }): VNode {
  const ref = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const box = ref.current?.previousElementSibling?.getBoundingClientRect();
    if (!box || !ref.current) return;
    ref.current.togglePopover(true);
    const { offsetWidth, offsetHeight, style } = ref.current;
    style.left = `${Math.max(4, Math.min(box.left, innerWidth - offsetWidth - 4))}px`;
    style.top = `${box.bottom + offsetHeight + 4 > innerHeight ? box.top - offsetHeight - 3 : box.bottom + 3}px`;
  });
  return (
    <span ref={ref} id={id} class="complaint" popover="manual" role="alert">
      {text}
    </span>
  );
}

export interface NumberProps {
  label: string;
  value: number | undefined;
  /** A complete figure: at Enter, or when the focus leaves. */
  onChange(value: number): void;
  /** The figure that stands in the field on the way, or nothing when there is none. */
  onPreview?(value: number | undefined): void;
  /** The field has left the page with a previewed figure in it. */
  onVanish?(): void;
  /** What is wrong with a figure, beyond what holds for all. */
  check?(value: number): string | undefined;
  /** What a figure such as `10G` is converted to. */
  unit?: string | undefined;
  /** Whether a sign belongs to the figure. If not, `+10%` changes the figure that is there. */
  signed?: boolean;
  /** What an empty field means, if it means anything. */
  blank?: number;
  placeholder?: string;
  /** The id of what describes it. */
  described?: string | undefined;
}

interface Typing {
  text: string;
  /** The value that it was typed over. When that changes, the text is dropped. */
  over: number | undefined;
  read: number | string;
  complains?: boolean;
}

function undoes({ key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  return key === "Escape" || (key === "z" && (ctrlKey || metaKey));
}

/** `1,0` is on its way to `1,000.5`, so a complaint waits for a pause. */
const PATIENCE_MS = 700;

/** What a text stands for in a field, or what is wrong with it. */
function readText(text: string, { value, unit, blank, signed }: NumberProps): number | string {
  if (text.trim() === "" && blank !== undefined) return blank;
  const [, mark, rest = ""] = /^\s*([+\-−–])(.*)$/.exec(text) ?? [];
  const sign = mark === "+" ? 1 : -1;
  const isChange = !signed && rest.trimEnd().endsWith("%");
  if (!mark || !(signed || isChange)) return readFigure(text, unit);

  const size = readFigure(rest, isChange ? "%" : unit);
  if (typeof size === "string" || !isChange) return typeof size === "string" ? size : sign * size;
  if (value === undefined) return "There is no one figure here for a percentage to change.";
  if (sign < 0 && size > 100) return "A figure cannot fall by more than 100%.";
  return Number((value * (1 + (sign * size) / 100)).toPrecision(13));
}

function read(text: string, props: NumberProps): number | string {
  const figure = readText(text, props);
  return (typeof figure === "number" && props.check?.(figure)) || figure;
}

/** Takes a figure once it is complete. Escape, or undo, restores the one before. */
export function NumberField(props: NumberProps): VNode {
  const { label, value, onChange, onPreview, unit, blank, placeholder, described } = props;
  const id = useId();
  const [, redraw] = useState({});
  const state = useRef<{
    typing?: Typing | undefined;
    timer?: ReturnType<typeof setTimeout>;
    props: NumberProps;
  }>({
    props,
  }).current;
  state.props = props;
  if (state.typing?.over !== value) state.typing = undefined;
  const hold = (typing: Typing | undefined): void => {
    clearTimeout(state.timer);
    state.typing = typing;
    redraw({});
  };
  useLayoutEffect(
    () => (): void => {
      const pending = typeof state.typing?.read === "number";
      hold(undefined);
      if (pending) state.props.onVanish?.();
    },
    [],
  );
  // A figure such as `100G` that was refused for want of a unit counts as soon as there is one.
  useLayoutEffect(() => {
    const figure = state.typing?.complains && read(state.typing.text, props);
    if (typeof figure !== "number") return;
    hold(undefined);
    onChange(figure);
  }, [unit]);
  const type = (text: string): void => {
    const typing = { text, over: value, read: read(text, props) };
    hold(typing);
    if (typeof typing.read === "string")
      state.timer = setTimeout(hold, PATIENCE_MS, { ...typing, complains: true });
    onPreview?.(typeof typing.read === "number" ? typing.read : undefined);
  };
  const drop = (): void => {
    hold(undefined);
    onPreview?.(undefined);
  };
  /** Says whether the field is in order. */
  const finish = (): boolean => {
    const { typing } = state;
    if (!typing) return true;
    if (typeof typing.read === "string") hold({ ...typing, complains: true });
    else if (typing.read === (value ?? blank)) drop();
    else {
      hold(undefined);
      onChange(typing.read);
    }
    return typeof typing.read === "number";
  };
  const press = (event: KeyboardEvent): void => {
    if (undoes(event) && state.typing) drop();
    else if (event.key !== "Enter" || finish()) return;
    event.preventDefault();
    event.stopPropagation();
  };
  const fault = state.typing?.complains ? String(state.typing.read) : undefined;
  return (
    <>
      <input
        class="number"
        inputMode="decimal"
        autocomplete="off"
        aria-label={label}
        aria-invalid={fault !== undefined}
        aria-describedby={fault ? id : described}
        placeholder={placeholder}
        value={state.typing?.text ?? value ?? ""}
        onInput={(event) => type(event.currentTarget.value)}
        onBlur={finish}
        onKeyDown={press}
      />
      {fault && <Complaint id={id} text={fault} />}
    </>
  );
}

interface TextProps {
  label: string;
  value: string;
  onChange(value: string): void;
  check?(value: string): string | undefined;
  placeholder?: string;
  class?: string;
}

/** Passes on the text at Enter, or when the focus leaves. Escape, or undo, restores the one before. */
export function TextField({
  label,
  value,
  onChange,
  check,
  class: look = "",
  placeholder,
}: TextProps): VNode {
  const id = useId();
  const [draft, setDraft] = useState<{
    text: string;
    stands: string;
    fault?: string | undefined;
  }>();
  const live = draft?.stands === value ? draft : undefined;
  const finish = (typed: string): void => {
    const text = typed.trim();
    const fault = text === value ? undefined : check?.(text);
    setDraft(fault ? { text, stands: value, fault } : undefined);
    if (!fault && text !== value) onChange(text);
  };
  const press = (event: KeyboardEvent): void => {
    if (!undoes(event) || !live) return;
    setDraft(undefined);
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <>
      <input
        class={`text ${look}`}
        dir="auto"
        placeholder={placeholder}
        autocomplete="off"
        aria-label={label}
        aria-invalid={live?.fault !== undefined}
        aria-describedby={live?.fault && id}
        value={live?.text ?? value}
        onInput={(event) => setDraft({ text: event.currentTarget.value, stands: value })}
        onChange={(event) => finish(event.currentTarget.value)}
        onKeyDown={press}
      />
      {live?.fault && <Complaint id={id} text={live.fault} />}
    </>
  );
}

interface SliderProps {
  label: string;
  value: number;
  text: string;
  /** Stands in place of the text. */
  children?: ComponentChildren;
  min: number;
  max: number;
  step: number;
  onChange(value: number, gesture: Gesture): void;
}

export function Slider({ label, text, onChange, children, ...range }: SliderProps): VNode {
  const gesture = useRef<Gesture>({});
  return (
    <div class="slider">
      <span aria-hidden="true">{label}</span>
      <input
        type="range"
        {...range}
        aria-label={label}
        aria-valuetext={text}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber, gesture.current)}
        onChange={() => {
          gesture.current = {};
        }}
      />
      {children ?? <b aria-hidden="true">{text}</b>}
    </div>
  );
}

interface SelectProps<T extends string> {
  label: string;
  value: T;
  options: readonly (readonly [T, string])[];
  onChange(value: T): void;
}

export function Select<T extends string>({
  label,
  value,
  options,
  onChange,
}: SelectProps<T>): VNode {
  const items = useMemo(
    () =>
      options.map(([key, text]) => (
        <option key={key} value={key}>
          {text}
        </option>
      )),
    [options.join("\0")],
  );
  return (
    <select
      aria-label={label}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value as T)}
    >
      {items}
    </select>
  );
}

/** A caption beside a control, which carries the same words as its own name. */
export function Labelled({ text, children }: { text: string; children: ComponentChildren }): VNode {
  return (
    <div class="labelled">
      <span aria-hidden="true">{text}</span>
      {children}
    </div>
  );
}
