/** All that the page shows only at steps before the result. It is one chunk, which `stepping.tsx` loads. */

export { StepFigures } from "./StepFigures.tsx";
export { Caption, Words } from "./Words.tsx";
