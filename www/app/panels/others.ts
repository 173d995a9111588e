/** The tabs and fields that are not shown at first. They are fetched together, when the first of them is. */

export { Room } from "../Room.tsx";
export { RuleFields } from "../RuleFields.tsx";
export { Links } from "./Links.tsx";
export { Method } from "./Method.tsx";
export { Moves } from "./Moves.tsx";
export { Nodes } from "./Nodes.tsx";
export { Upgrade } from "./Upgrade.tsx";
export { WhatIf } from "./WhatIf.tsx";
