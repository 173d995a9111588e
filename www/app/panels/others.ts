/** The tabs that are not open at first. They are fetched together, when the first of them is. */

export { Links } from "./Links.tsx";
export { Method } from "./Method.tsx";
export { Moves } from "./Moves.tsx";
export { Nodes } from "./Nodes.tsx";
export { Upgrade } from "./Upgrade.tsx";
export { WhatIf } from "./WhatIf.tsx";
