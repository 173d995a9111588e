import { type RingDocument, solve } from "ringroute";

const ring: RingDocument = {
  nodes: ["Arles", "Brest", "Caen", "Dijon"],
  capacity: 10,
  demands: [
    { from: "Arles", to: "Brest", value: 8 },
    { from: "Arles", to: "Brest", value: 6 },
  ],
};
const { alpha, optimal } = solve(ring, { time_limit: 1 });
console.log(`α = ${alpha}, optimal: ${optimal}`);
