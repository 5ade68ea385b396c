/** The columns that each correlation of fields has to draw, and their symbols. */
import { math, type Text } from "./text.ts";

export interface Family {
  /** By the names of the columns. */
  symbols: Record<string, Text>;
  /** The columns that are drawn unless others are asked for. A covariance has them in this order. */
  usual: string[];
  /** The symbol for all of those, if they are several. */
  together?: Text;
  /** The column that should be 0, which gets a panel of its own. */
  nullTest?: string;
}

const PLUS_MINUS: Family = {
  symbols: {
    xip: math`*ξ*_{+}`,
    xim: math`*ξ*_{−}`,
    xip_im: math`Im *ξ*_{+}`,
    xim_im: math`Im *ξ*_{−}`,
    xix: math`*ξ*_{×}`,
  },
  usual: ["xip", "xim"],
  together: math`*ξ*_{±}`,
};

const [MASS, CROSS, COUNT] = [math`*M*_{ap}`, math`*M*_{×}`, math`*N*_{ap}`];

const scalar = (xi: Text): Family => ({ symbols: { xi }, usual: ["xi"] });
const turned = (xi: Text, xi_im: Text): Family => ({ symbols: { xi, xi_im }, usual: ["xi"], nullTest: "xi_im" });
const mean = (product: Text): Text => math`⟨${product}⟩`;
const meanSquare = (symbol: Text): Text => math`⟨${symbol}^{2}⟩`;

export const FAMILIES: ReadonlyMap<string, Family> = new Map(Object.entries<Family>({
  NN: { symbols: { xi: math`*ξ*`, weight: math`weighted pairs`, npairs: math`pairs` }, usual: ["xi"] },
  NK: scalar(mean(math`*κ*`)),
  KK: scalar(math`*ξ*_{κ}`),
  NG: turned(math`*γ*_{t}`, math`*γ*_{×}`),
  KG: turned(mean(math`*κγ*_{t}`), mean(math`*κγ*_{×}`)),
  NV: turned(math`*v*_{r}`, math`*v*_{×}`),
  KV: turned(mean(math`*κv*_{r}`), mean(math`*κv*_{×}`)),
  GG: PLUS_MINUS,
  VV: PLUS_MINUS,
  apertureMass: {
    symbols: {
      mapsq: meanSquare(MASS),
      mxsq: meanSquare(CROSS),
      mapsq_im: math`Im ${meanSquare(MASS)}`,
      mxsq_im: math`Im ${meanSquare(CROSS)}`,
      gamsq: meanSquare(math`|*γ*|`),
    },
    usual: ["mapsq"],
    nullTest: "mxsq",
  },
  apertureCounts: {
    symbols: {
      nmap: mean(math`${COUNT} ${MASS}`),
      nmx: mean(math`${COUNT} ${CROSS}`),
      napsq: meanSquare(COUNT),
      mapsq: meanSquare(MASS),
      nmnorm: math`${mean(math`${COUNT} ${MASS}`)}^{2} / ${meanSquare(COUNT)}${meanSquare(MASS)}`,
      nnnorm: math`${meanSquare(COUNT)} / ${meanSquare(MASS)}`,
    },
    usual: ["nmap"],
    nullTest: "nmx",
  },
}));
