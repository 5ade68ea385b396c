/** Colours for any number of patches, such that neighbours differ. */
import { PALETTE } from "./colors.ts";

/** For each patch, how often it comes near each other one. */
type Contacts = Map<number, number>[];

/** Patches that overlap, as in a box seen from one side, crowd a cell. Only so many of them count as its neighbours. */
const MOST_IN_A_CELL = 8;

/** Each patch is a list of pixels. Those that share a cell of side `reach` are neighbours. */
export function patchColors(patches: number[][][], reach: number): string[] {
  const contacts = contactsOf(patches, reach), choices: number[] = [], uses = PALETTE.map(() => 0);
  // Those with the most neighbours choose first, while colours are still free.
  for (const patch of [...patches.keys()].sort((a, b) => contacts[b].size - contacts[a].size)) {
    const costs = uses.map((count) => count / patches.length);
    for (const [other, count] of contacts[patch]) if (other in choices) costs[choices[other]] += count;
    choices[patch] = costs.indexOf(Math.min(...costs));
    uses[choices[patch]]++;
  }
  return choices.map((choice) => PALETTE[choice]);
}

function contactsOf(patches: number[][][], reach: number): Contacts {
  const cells = new Map<string, Set<number>>(), contacts: Contacts = patches.map(() => new Map());
  patches.forEach((pixels, patch) => {
    for (const [x, y] of pixels) {
      const key = `${Math.floor(x / reach)} ${Math.floor(y / reach)}`, members = cells.get(key) ?? new Set();
      if (members.size < MOST_IN_A_CELL) cells.set(key, members.add(patch));
    }
  });
  for (const members of cells.values()) {
    for (const a of members) for (const b of members) if (a !== b) contacts[a].set(b, (contacts[a].get(b) ?? 0) + 1);
  }
  return contacts;
}
