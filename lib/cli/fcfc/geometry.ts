/** Whether a config is for a periodic box or a survey, and how its redshifts become distances. */
import { type CosmologyParameters, type Triple, triple } from "../../core/mod.ts";
import { readDistanceTable } from "./distance_table.ts";
import { BOOLEAN, NUMBER, PATH, POSITIVE, type Settings } from "./settings.ts";

export interface Geometry {
  boxsize?: Triple;
  /** For each catalog, whether its positions are RA, Dec and redshift. */
  converts: boolean[];
  cosmology?: Required<Omit<CosmologyParameters, "h">>;
  /** In place of a cosmology. */
  table?: { path: string; distanceTo(redshift: number): number };
}

export async function geometryOf(settings: Settings, catalogs: number): Promise<Geometry> {
  const sides = settings.list("BOX_SIZE", POSITIVE), given = settings.list("COORD_CONVERT", BOOLEAN) ?? [false];
  if (sides !== undefined && sides.length !== 1 && sides.length !== 3) {
    settings.refuse("BOX_SIZE", `takes 1 value or 3, but has ${sides.length}`);
  }
  const converts = given.length === 1
    ? Array<boolean>(catalogs).fill(given[0])
    : settings.sized("COORD_CONVERT", BOOLEAN, catalogs, "one for each CATALOG")!;
  if (!converts.includes(true)) return { boxsize: sides && triple((axis) => sides[axis] ?? sides[0]), converts };
  if (sides !== undefined) settings.refuse("COORD_CONVERT", "is for a survey, but BOX_SIZE is for a box; unset one");
  const path = settings.one("Z_CMVDST_FILE", PATH);
  if (path !== undefined) return { converts, table: { path, distanceTo: await readDistanceTable(settings, path) } };
  const omegaM = settings.one("OMEGA_M", POSITIVE) ??
    settings.missing("OMEGA_M", "COORD_CONVERT needs it, or else Z_CMVDST_FILE");
  const omegaLambda = settings.one("OMEGA_LAMBDA", NUMBER) ?? 1 - omegaM;
  return { converts, cosmology: { omegaM, omegaLambda, w: settings.one("DE_EOS_W", NUMBER) ?? -1 } };
}
