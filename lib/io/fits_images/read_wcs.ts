/** From a header to where its pixels lie. */
import { checkWcs, type Jacobian, MAX_TPV_TERMS, quote, RADIANS, type TanWcs, type Wcs } from "../../core/mod.ts";
import type { Header } from "../fits/mod.ts";
import type { FitsImage } from "./types.ts";

type Placement = Pick<FitsImage, "origin" | "scale" | "wcs">;
type Pair = [number, number];

const ARCSEC: Record<string, number> = { mas: 1e-3, arcsec: 1, arcmin: 60, deg: 3600, rad: 3600 / RADIANS };
const ELEMENTS = ["1_1", "1_2", "2_1", "2_2"];
const OTHER_DISTORTIONS = ["CPDIS1", "CPDIS2", "CQDIS1", "CQDIS2", "D2IMDIS1", "D2IMDIS2", "D2IMFILE", "PC001001"];
const MAX_SIP_ORDER = 20;

/** Whatever is wrong with the WCS is kept until it is needed, since the pixels may be all that is wanted. */
export function placementOf(header: Header): Placement {
  const origin: Pair = [header.number("GS_XMIN", 1), header.number("GS_YMIN", 1)];
  if (!hasAny(header, ["CTYPE1", "CDELT1", "CD1_1", "CD1_2"])) return { origin };
  try {
    const wcs = checkWcs("the WCS", wcsIn(header, origin)), scale = plainScale(wcs);
    return scale === undefined ? { origin, wcs } : { origin, scale };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { origin, wcs: { type: "unsupported", reason: error.message } };
  }
}

function hasAny(header: Header, keywords: string[]): boolean {
  return keywords.some((keyword) => header.text(keyword) !== undefined);
}

function unsupported(header: Header, what: string): RangeError {
  return new RangeError(`HDU ${header.index} has ${what}, which is not supported; linear, TAN, TAN-SIP and TPV are`);
}

function wcsIn(header: Header, [firstX, firstY]: Pair): Wcs {
  const galsim = header.text("GS_WCS") ?? "", other = OTHER_DISTORTIONS.find((keyword) => hasAny(header, [keyword]));
  if (galsim.endsWith("Function")) throw unsupported(header, `GalSim's pickled ${galsim}`);
  if (header.text("WCSLOCAL") === "T") throw unsupported(header, "only the local slope of a function (WCSLOCAL)");
  if (other) throw unsupported(header, other);
  // A header counts pixels from 1, wherever the image starts.
  const origin: Pair = [header.number("CRPIX1", 0) + (firstX - 1), header.number("CRPIX2", 0) + (firstY - 1)];
  const types = [1, 2].map((axis) => header.text(`CTYPE${axis}`) || "LINEAR");
  if (types.some((type) => type !== "LINEAR")) return tangentPlane(header, types, origin);
  const { matrix, reference } = inArcsec(header, "arcsec", 0);
  return { type: "affine", jacobian: matrix, origin, worldOrigin: reference };
}

function plainScale(wcs: Wcs): number | undefined {
  if (wcs.type !== "affine") return undefined;
  const [a, b, c, d] = wcs.jacobian, offsets = [...wcs.origin as Pair, ...wcs.worldOrigin as Pair];
  return a > 0 && a === d && [b, c, ...offsets].every((value) => value === 0) ? a : undefined;
}

function tangentPlane(header: Header, types: string[], origin: Pair): TanWcs {
  const swapped = types[0].startsWith("DEC-"), [raType, decType] = swapped ? types.toReversed() : types;
  const projection = /^RA---(TAN|TAN-SIP|TPV)$/.exec(raType)?.[1];
  if (decType !== `DEC--${projection}`) throw unsupported(header, `the WCS ${types.map(quote).join(", ")}`);
  const { matrix, reference } = inArcsec(header, "deg");
  const [ra, dec] = (swapped ? reference.toReversed() : reference).map((arcsec) => arcsec / 3600);
  const turn = (header.number("LONPOLE", dec === 90 ? 0 : 180) - 180) * RADIANS;
  const terms = distortion(header, projection!);
  if (terms.tpv && (swapped || turn !== 0)) throw unsupported(header, "TPV with Dec first, or LONPOLE other than 180");
  const [a, b, c, d] = swapped ? [matrix[2], matrix[3], matrix[0], matrix[1]] : matrix;
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  // A header's first axis points east, and u west.
  const jacobian: Jacobian = [0 - a * cos - c * sin, 0 - b * cos - d * sin, c * cos - a * sin, d * cos - b * sin];
  return { type: "tan", jacobian, origin, ra, dec, ...terms };
}

function inArcsec(header: Header, usualUnit: string, usualValue?: number): { matrix: Jacobian; reference: Pair } {
  const [first, second] = [1, 2].map((axis) => {
    const unit = (header.text(`CUNIT${axis}`) || usualUnit).toLowerCase().replace(/^(deg|rad)(ree|ian)s?$/, "$1");
    if (!Object.hasOwn(ARCSEC, unit)) throw header.invalid(`CUNIT${axis}`, `one of ${Object.keys(ARCSEC).join(", ")}`);
    return ARCSEC[unit];
  });
  const [a, b, c, d] = linearPart(header);
  return {
    matrix: [a * first, b * first, c * second, d * second],
    reference: [header.number("CRVAL1", usualValue) * first, header.number("CRVAL2", usualValue) * second],
  };
}

function linearPart(header: Header): number[] {
  const has = (prefix: string): boolean => hasAny(header, ELEMENTS.map((element) => prefix + element));
  const steps = (): number[] => [header.number("CDELT1", 1), header.number("CDELT2", 1)];
  const cd = has("CD") && ELEMENTS.map((element) => header.number(`CD${element}`, 0));
  const pc = has("PC") && ELEMENTS.map((at, i) => steps()[i >> 1] * header.number(`PC${at}`, Number(i % 3 === 0)));
  if (cd && pc && Math.hypot(...cd.map((value, i) => value - pc[i])) > 1e-6 * Math.hypot(...cd)) {
    throw new RangeError(`HDU ${header.index} has both a CD and a PC matrix, and they differ`);
  }
  if (cd || pc) return (cd || pc) as number[];
  const [x, y] = [header.number("CDELT1"), header.number("CDELT2")], turn = header.number("CROTA2", 0) * RADIANS;
  return [x * Math.cos(turn), 0 - y * Math.sin(turn), x * Math.sin(turn), y * Math.cos(turn)];
}

/** CTYPE decides where a header has both kinds of terms, since they then describe the same distortion. */
function distortion(header: Header, projection: string): Pick<TanWcs, "sip" | "tpv"> {
  if (projection === "TAN-SIP") return { sip: { a: sipTerms(header, "A"), b: sipTerms(header, "B") } };
  const given = header.entries().map(([keyword]) => keyword).filter((keyword) => /^PV[12]_\d+$/.test(keyword));
  if (projection === "TAN" && hasAny(header, ["A_ORDER"])) throw unsupported(header, "SIP terms without -SIP in CTYPE");
  if (given.length === 0) return {};
  // SCAMP writes these terms under TAN too. Readers disagree on whether a missing linear one is 1 or 0.
  const missing = ["PV1_1", "PV2_1"].find((keyword) => !given.includes(keyword));
  if (missing) throw unsupported(header, `PV terms without ${missing}`);
  const length = 1 + Math.max(...given.map((keyword) => Number(keyword.slice(4))));
  if (length > MAX_TPV_TERMS) throw unsupported(header, `TPV term ${length - 1}`);
  const [pv1, pv2] = [1, 2].map((axis) => Array.from({ length }, (_, k) => header.number(`PV${axis}_${k}`, 0)));
  return { tpv: { pv1, pv2 } };
}

function sipTerms(header: Header, letter: string): number[][] {
  const order = header.count(`${letter}_ORDER`);
  if (order > MAX_SIP_ORDER) throw header.invalid(`${letter}_ORDER`, `at most ${MAX_SIP_ORDER}`);
  const row = (p: number): number[] =>
    Array.from({ length: order + 1 - p }, (_, q) => header.number(`${letter}_${p}_${q}`, 0));
  return Array.from({ length: order + 1 }, (_, p) => row(p));
}
