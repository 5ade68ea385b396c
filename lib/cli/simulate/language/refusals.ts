/** What is said of a key or type that the language lacks. */
import { quote } from "../../../core/mod.ts";
import { suggestion, UsageError } from "../../usage_error.ts";

const LEFT_OUT: [feature: string, names: RegExp][] = [
  [
    "real galaxies are",
    /^(RealGalaxy\w*|COSMOS(Galaxy|Value)|Sample(Galaxy|Value)|(real|cosmos)_catalog|galaxy_sample)$/,
  ],
  ["chromatic objects are", /^(Chromatic\w*|sed|bandpass)$/],
  ["noise whitening and correlated noise are", /^(whiten|symmetrize|COSMOS|Correlated|noise_pad\w*)$/],
  ["infrared and other detector effects are", /^(Roman\w*|sensor|photon_ops|reciprocity\w*|nonlinearity|ipc)$/],
  ["Python modules, such as that of Roman's infrared detector effects, are", /^modules$/],
];

export function unknownName(
  path: string,
  what: "key" | "type" | "value",
  name: string,
  choices: readonly string[],
): UsageError {
  const feature = LEFT_OUT.find(([, names]) => names.test(name))?.[0];
  const advice = feature ? `That is because ${feature} not supported.` : suggestion(name, choices, "");
  const where = what === "key" && path !== "the config" ? `${path}.${name}` : path;
  return new UsageError(
    `${where}: there is no ${what} ${quote(name)}. ${advice && `${advice} `}The choices are ${choices.join(", ")}`,
  );
}
