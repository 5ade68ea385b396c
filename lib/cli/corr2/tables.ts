/** The columns of each output, under the names of either corr2. */
import {
  apertureCounts,
  apertureMass,
  type CountResult,
  type FieldResult,
  type PlusMinusResult,
  smoothed,
  type TangentialResult,
} from "../../fields/mod.ts";
import type { Output } from "./job.ts";
import type { Measurements } from "./measurements.ts";

export interface OutputTable {
  columns: Record<string, Float64Array>;
  /** The correlation, if the file has the line of settings from which TreeCorr can read it back. */
  described?: FieldResult;
}

/** A layout lists `heading` or `heading=field`. A variance is written as its root, and an absent field not at all. */
const BINS = "r_nom=rnom meanr meanlogr", PAIRS = "weight npairs", OLD_BINS = "R_nominal=rnom <R>=logMean";
const PLUS_MINUS = `${BINS} xip xim xip_im xim_im sigma_xip=varxip sigma_xim=varxim ${PAIRS}`;

const LAYOUTS: Record<string, string> = {
  nn: `${BINS} xi sigma_xi=varxi DD=weight RR DR RD npairs`,
  nk: `${BINS} kappa=xi sigma=varxi ${PAIRS}`,
  kk: `${BINS} xi sigma_xi=varxi ${PAIRS}`,
  ng: `${BINS} gamT=xi gamX=xi_im sigma=varxi ${PAIRS}`,
  kg: `${BINS} kgamT=xi kgamX=xi_im sigma=varxi ${PAIRS}`,
  nv: `${BINS} vR=xi vT=xi_im sigma=varxi ${PAIRS}`,
  kv: `${BINS} xi xi_im sigma=varxi ${PAIRS}`,
  gg: PLUS_MINUS,
  vv: PLUS_MINUS,
  m2: "R Mapsq=mapsq Mxsq=mxsq MMxa=mapsq_im MMxb=secondCross sig_map=varmapsq Gamsq=gamsq sig_gam=vargamsq",
  nm: "R NMap=nmap NMx=nmx sig_nmap=varnmap",
  norm: "R NMap=nmap NMx=nmx sig_nmap=varnmap Napsq=napsq sig_napsq=varnapsq Mapsq=mapsq sig_mapsq=varmapsq " +
    "NMap_norm=nmnorm sig_norm=varnmnorm Nsq_Mapsq=nnnorm sig_nn_mm=varnnnorm",
};

const OLD_LAYOUTS: Record<string, string> = {
  n2: `${OLD_BINS} omega=xi sig_omega=varxi DD=weight DR RD RR`,
  ne: `${OLD_BINS} <gamT>=xi <gamX>=xi_im sig=varxi ${PAIRS}`,
  e2: `${OLD_BINS} xi+=xip xi-=xim xi+_im=xip_im xi-_im=xim_im sig_xi=varxip ${PAIRS}`,
  m2:
    "R <Map^2>=mapsq <Mx^2>=mxsq <MMx>(a)=mapsq_im <MMx>(b)=secondCross sig_map=varmapsq <Gam^2>=gamsq sig_gam=vargamsq",
  nm: "R <NMap>=nmap <NMx>=nmx sig_nmap=varnmap",
  norm: "R <NMap>=nmap <NMx>=nmx sig_nm=varnmap <N^2>=napsq sig_nn=varnapsq <Map^2>=mapsq sig_mm=varmapsq " +
    "nmnorm sig_nmnorm=varnmnorm nnnorm sig_nnnorm=varnnnorm",
};

const SMOOTHED_LAYOUTS: Record<string, string> = {
  ne: "R_sm=logMean gamT_sm=xi sig_sm=varxi",
  e2: "R_sm=logMean xi+_sm=xip xi-_sm=xim sig_sm=varxip",
};

export async function tableOf({ name, kind }: Output, measurements: Measurements): Promise<OutputTable> {
  const { isOld, smoothScale } = measurements.job;
  if (name in LAYOUTS && name in OLD_LAYOUTS) {
    return { columns: laidOut((isOld ? OLD_LAYOUTS : LAYOUTS)[name], await aperturesOf(name, measurements)) };
  }
  const result = await measurements.of<CountResult>(kind);
  if (name in LAYOUTS) return { columns: laidOut(LAYOUTS[name], result), described: result };
  const columns = laidOut(OLD_LAYOUTS[name], { RD: result.DR, ...withLogMean(result) });
  if (smoothScale === undefined || !(name in SMOOTHED_LAYOUTS)) return { columns };
  return { columns: { ...columns, ...laidOut(SMOOTHED_LAYOUTS[name], withLogMean(smoothed(result, smoothScale))) } };
}

async function aperturesOf(name: string, measurements: Measurements): Promise<object> {
  const { job: { filter }, reporter: { warn } } = measurements, options = { filter, onWarning: warn };
  const independent = <T extends FieldResult>(result: T): T => {
    if (result.covariance) {
      warn(`the errors of ${name}_file_name leave out the covariance between bins, as TreeCorr's do`);
    }
    return { ...result, covariance: undefined };
  };
  if (name === "m2") {
    const mass = apertureMass(independent(await measurements.of<PlusMinusResult>("GG")), options);
    return { ...mass, secondCross: mass.mxsq_im.map((value) => 0 - value) };
  }
  const ng = independent(await measurements.of<TangentialResult>("NG"));
  if (name === "nm") return apertureCounts({ ng }, options);
  const nn = independent(await measurements.of<CountResult>("NN", 0));
  return apertureCounts({ ng, nn, gg: independent(await measurements.of<PlusMinusResult>("GG", 1)) }, options);
}

function withLogMean(result: { meanlogr: Float64Array }): object {
  return { ...result, logMean: result.meanlogr.map(Math.exp) };
}

function laidOut(layout: string, result: object): OutputTable["columns"] {
  return Object.fromEntries(
    layout.split(" ").flatMap((entry) => {
      const [heading, field = heading] = entry.split("="), values = (result as Partial<OutputTable["columns"]>)[field];
      return values === undefined ? [] : [[heading, field.startsWith("var") ? values.map(Math.sqrt) : values]];
    }),
  );
}
