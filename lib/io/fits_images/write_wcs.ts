/** From where an image's pixels lie to cards. */
import { centerOf, checkWcs, type Image, jacobianAt, originOf, toWorld, wcsOf, xyOf } from "../../core/mod.ts";
import type { Jacobian, SipTerms, TanWcs } from "../../core/mod.ts";
import type { Card } from "../fits/mod.ts";

export function originCards(image: Image): Card[] {
  const [x, y] = originOf(image);
  return [["GS_XMIN", x], ["GS_YMIN", y]];
}

export function wcsCards(name: string, image: Image): Card[] {
  const wcs = checkWcs(`wcs of ${name}`, wcsOf(name, image));
  const [firstX, firstY] = originOf(image);
  const [x, y] = wcs.type === "affine" || wcs.type === "tan" ? xyOf("origin", wcs.origin ?? [0, 0]) : centerOf(image);
  const pixel = perAxis("CRPIX", [x - (firstX - 1), y - (firstY - 1)]);
  if (wcs.type === "tan") return [...tangentCards(name, wcs), ...pixel];
  return [
    ...perAxis("CTYPE", ["LINEAR", "LINEAR"]),
    ...perAxis("CRVAL", toWorld(wcs, x, y)),
    ...pixel,
    ...matrixCards(jacobianAt(wcs, x, y)),
    ...wcs.type === "function" ? [["WCSLOCAL", true, "the WCS is exact only at CRPIX"] satisfies Card] : [],
  ];
}

function tangentCards(name: string, { jacobian: [a, b, c, d], ra, dec, sip, tpv }: TanWcs): Card[] {
  if (sip && tpv) throw new RangeError(`wcs of ${name} has both SIP and TPV terms, but a FITS header takes one kind`);
  const projection = sip ? "TAN-SIP" : tpv ? "TPV" : "TAN";
  const series = tpv ? [tpv.pv1, tpv.pv2] : [];
  return [
    ...perAxis("CTYPE", [`RA---${projection}`, `DEC--${projection}`]),
    ...perAxis("CUNIT", ["deg", "deg"]),
    ...perAxis("CRVAL", [ra, dec]),
    ["LONPOLE", { real: 180 }],
    ...matrixCards([-a / 3600, -b / 3600, c / 3600, d / 3600]),
    ...sip ? sipCards(sip) : [],
    ...series.flatMap((terms, i) => Array.from(terms, (real, k): Card => [`PV${i + 1}_${k}`, { real }])),
  ];
}

/** Both polynomials get one order, as GalSim needs, and at least 2, below which astropy ignores them. */
function sipCards({ a, b }: SipTerms): Card[] {
  const terms = Object.entries({ A: a, B: b }).flatMap(([letter, rows]) =>
    rows.flatMap((row, p) => Array.from(row, (real, q) => ({ keyword: `${letter}_${p}_${q}`, real, order: p + q })))
  ).filter(({ real }) => real !== 0);
  const order = Math.max(2, ...terms.map(({ order }) => order));
  return [["A_ORDER", order], ["B_ORDER", order], ...terms.map(({ keyword, real }): Card => [keyword, { real }])];
}

function perAxis(prefix: string, values: (string | number)[]): Card[] {
  return values.map((value, i) => [prefix + (i + 1), typeof value === "number" ? { real: value } : value]);
}

function matrixCards(matrix: Jacobian): Card[] {
  return Array.from(matrix, (real, i) => [`CD${1 + (i >> 1)}_${1 + i % 2}`, { real }]);
}
