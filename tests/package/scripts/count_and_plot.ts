/** Counts, saves a figure as `counts.svg`, and prints the counts and the figure. */
import { DD } from "@twopoint/twopoint";
import { plot } from "@twopoint/twopoint/plot";

const counts = await DD({ x: [0, 1, 3], y: [0, 0, 0], z: [0, 0, 0] }, { bins: [0.5, 1.5, 3.5] });
const figure = plot(counts);
await figure.save("counts.svg");
console.log(JSON.stringify({ npairs: [...counts.npairs], svg: figure.svg }));
