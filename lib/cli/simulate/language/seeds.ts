/** Each random value has a stream of its own, so none depends on which others are drawn, or in what order. */
import { Random } from "../../../core/mod.ts";
import type { Place } from "./place.ts";

export function randomAt(place: Place): Random {
  return new Random(seedAt(place));
}

/** `turn` takes the place of the counter that the place follows. */
export function seedAt(place: Place, turn?: number): number {
  const { moment } = place, counter = place.indexKey.replace("_in_file", "");
  const attempt = counter === "obj_num" ? moment.attempt : 0, given = place.section("image").at("random_seed");
  const seeds = Array.isArray(given.tree) ? given.items() : [given];
  const number = place.inherited("rng_num")?.parent?.bounded("int", "rng_num", 0, seeds.length - 1) ?? 0;
  // Only the first seed moves on by itself. The others are there to repeat.
  const start = number === 0 ? `${firstSeed(seeds[0])} ${turn ?? moment.counter(counter)}` : seeds[number].read("int");
  return hashOf(`${start} ${attempt} ${place.path}`);
}

function firstSeed(seed: Place): number {
  return (seed.exists && seed.when(seed.moment.enclosing("file_num")).read("int")) || seed.job.freshSeed();
}

/** 53 bits, from two multiplicative hashes. */
function hashOf(text: string): number {
  let low = 0x811c9dc5, high = 0x9e3779b9;
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i) ^ (low >>> 15), 0x85ebca6b);
    high = Math.imul(high ^ text.charCodeAt(i) ^ (high >>> 13), 0xc2b2ae35);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
