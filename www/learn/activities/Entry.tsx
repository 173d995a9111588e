/** A figure that the student works out and types. */

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { math } from "../words.tsx";

const NUMBER = /^([+-]?)(\d+(?:\.\d*)?|\.\d+)(?:\/([1-9]\d*))?$/;

/** Takes 0.25, 0,25 and 1/4, with either minus sign. */
function readNumber(text: string): number | undefined {
  const plain = text
    .trim()
    .replace(/[−–]/, "-")
    .replace(",", ".")
    .replace(/\s*([-+/])\s*/g, "$1");
  const [, sign, above, below = "1"] = NUMBER.exec(plain) ?? [];
  return above === undefined ? undefined : Number(sign + above) / Number(below);
}

/** Two decimals of a third will do. */
export function matches(typed: number, wanted: number): boolean {
  return Math.abs(typed - wanted) < 0.0051;
}

interface Props {
  /** The formula whose value is asked for. */
  name: string;
  onEnter(value: number): void;
}

export function Entry({ name, onEnter }: Props): VNode {
  const [text, setText] = useState("");
  const [refused, setRefused] = useState(false);
  const submit = (event: Event): void => {
    event.preventDefault();
    const value = readNumber(text);
    setRefused(value === undefined);
    if (value === undefined) return;
    setText("");
    onEnter(value);
  };
  return (
    <form class="entry-form" onSubmit={submit}>
      <span aria-hidden="true">{math(`${name} =`)}</span>
      <input
        aria-label={name}
        aria-invalid={refused}
        autocomplete="off"
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      <button type="submit" class="primary">
        Check
      </button>
      {refused && <span role="alert">Type a number, such as 3, −0.25 or 1/4.</span>}
    </form>
  );
}
