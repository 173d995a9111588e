/** Fields that say what is wrong beside themselves, and pass on only what is right. */

import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { parseFigure } from "../model/typed.ts";

/** Stands for one drag or one spell of typing, whose changes make a single entry in the history. */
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

interface NumberProps {
  label: string;
  value: number | undefined;
  onChange(value: number, gesture: Gesture): void;
  /** What is wrong with a figure, beyond what holds for all. */
  check?(value: number): string | undefined;
  /** What an empty field means, if it means anything. */
  blank?: number;
  placeholder?: string;
}

/** Passes on every figure as it is typed. Escape drops a bad one. */
export function NumberField({ label, value, onChange, check, blank, placeholder }: NumberProps): VNode {
  const id = useId();
  const gesture = useRef<Gesture>({});
  const [draft, setDraft] = useState<{ text: string; stands: number | undefined; fault?: string; shown?: boolean }>();
  const live = draft && (draft.stands ?? blank) === (value ?? blank) ? draft : undefined;
  const type = (text: string): void => {
    const parsed = text.trim() === "" && blank !== undefined ? blank : parseFigure(text);
    const fault = typeof parsed === "string" ? parsed : check?.(parsed);
    const unfinished = /^[.,]?$|\de[+-]?$/i.test(text.trim());
    setDraft(fault ? { text, stands: value, fault, shown: !unfinished } : { text, stands: Number(parsed) });
    if (!fault && parsed !== value) onChange(Number(parsed), gesture.current);
  };
  const finish = (): void => {
    gesture.current = {};
    setDraft(live?.fault ? { ...live, shown: true } : undefined);
  };
  const fault = live?.shown ? live.fault : undefined;
  return (
    <>
      <input
        class="number"
        inputMode="decimal"
        autocomplete="off"
        aria-label={label}
        aria-invalid={fault !== undefined}
        aria-describedby={fault && id}
        placeholder={placeholder}
        value={live?.text ?? value ?? ""}
        onInput={(event) => type(event.currentTarget.value)}
        onBlur={finish}
        onKeyDown={({ key }) => (key === "Enter" ? finish() : key === "Escape" && setDraft(undefined))}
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

/** Passes on the text at Enter, or when the focus leaves. */
export function TextField({ label, value, onChange, check, ...rest }: TextProps): VNode {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; stands: string; fault?: string | undefined }>();
  const live = draft?.stands === value ? draft : undefined;
  const finish = (typed: string): void => {
    const text = typed.trim();
    const fault = text === value ? undefined : check?.(text);
    setDraft(fault ? { text, stands: value, fault } : undefined);
    if (!fault && text !== value) onChange(text);
  };
  return (
    <>
      <input
        {...rest}
        autocomplete="off"
        aria-label={label}
        aria-invalid={live?.fault !== undefined}
        aria-describedby={live?.fault && id}
        value={live?.text ?? value}
        onInput={(event) => setDraft({ text: event.currentTarget.value, stands: value })}
        onChange={(event) => finish(event.currentTarget.value)}
        onKeyDown={({ key }) => key === "Escape" && setDraft(undefined)}
      />
      {live?.fault && <Complaint id={id} text={live.fault} />}
    </>
  );
}

interface SliderProps {
  label: string;
  value: number;
  text: string;
  min: number;
  max: number;
  step: number;
  onChange(value: number, gesture: Gesture): void;
}

export function Slider({ label, text, onChange, ...range }: SliderProps): VNode {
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
      <b aria-hidden="true">{text}</b>
    </div>
  );
}

interface SelectProps<T extends string> {
  label: string;
  value: T;
  options: readonly (readonly [T, string])[];
  onChange(value: T): void;
}

export function Select<T extends string>({ label, value, options, onChange }: SelectProps<T>): VNode {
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
    <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value as T)}>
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
