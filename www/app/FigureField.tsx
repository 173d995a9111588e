import type { VNode } from "preact";
import type { RingDocument } from "../engine/types.ts";
import { edit, keepPreview, previewEdit } from "../state/session.ts";
import { NumberField, type NumberProps } from "../ui/fields.tsx";

interface Props extends Omit<NumberProps, "onChange" | "onPreview" | "onVanish"> {
  /** The document with the figure in it. */
  apply(document: RingDocument, value: number): RingDocument;
  /** Is called after the edit. */
  onDone?(value: number): void;
}

/** One of the ring's figures. The answer follows the typing; the document takes the figure when it is complete. */
export function FigureField({ apply, onDone, ...field }: Props): VNode {
  const take = (value: number): void => {
    edit((old) => apply(old, value));
    onDone?.(value);
  };
  return (
    <NumberField
      {...field}
      onChange={take}
      onPreview={(value) =>
        previewEdit(value === undefined ? undefined : (old) => apply(old, value))
      }
      onVanish={keepPreview}
    />
  );
}
