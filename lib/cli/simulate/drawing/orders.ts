/** What a thread does. Orders are plain data with their own seeds, so it does not matter which thread gets one. */
import { type Image, originOf } from "../../../core/mod.ts";
import { draw, type DrawOptions, type Profile, scaleFlux } from "../../../sim/mod.ts";

export interface Order {
  profile: Profile;
  options: DrawOptions;
  /** Scales the pixels until the root of their summed squares is this. */
  norm?: number;
  /** What errors call it. */
  title: string;
}

/** An object, and then any others on the same pixels. */
export type Sitting = Order[];

export type Drawn = Image<Float64Array>;

export const MODULE: URL = new URL(import.meta.url);

export function drawOrder({ profile, options, norm }: Order): Drawn {
  const { data, width, height, origin } = draw(profile, options);
  if (norm === undefined) return { data, width, height, origin };
  const factor = factorFor(norm, data);
  return { data: data.map((flux) => flux * factor), width, height, origin };
}

/** The same order with the flux that its `norm` asks for. Photons need that before they are shot. */
export function withFluxOfNorm({ norm, ...order }: Order): Order {
  if (norm === undefined) return order;
  return { ...order, profile: scaleFlux(order.profile, factorFor(norm, drawOrder(order).data)) };
}

/** What an order's `norm` sets. */
export function rootSumOfSquares(data: Float64Array): number {
  return Math.sqrt(data.reduce((total, flux) => total + flux * flux, 0));
}

function factorFor(norm: number, data: Float64Array): number {
  const factor = norm / rootSumOfSquares(data);
  if (Number.isFinite(factor)) return factor;
  throw new RangeError("its stamp is empty, so it can have no signal_to_noise");
}

export function drawSitting([first, ...others]: Sitting, drawOne = drawOrder): Drawn[] {
  const object = drawOne(first), { width, height, origin } = object;
  return [
    object,
    ...others.map((order) => drawOne({ ...order, options: { ...order.options, width, height, origin } })),
  ];
}

/** A worker's entry. Each stamp becomes two buffers, which `unpacked` reads. */
export default function drawPacked(sittings: Sitting[]): ArrayBuffer[] {
  return sittings.flatMap((sitting) => drawSitting(sitting)).flatMap((stamp) => [
    Float64Array.of(stamp.width, stamp.height, ...originOf(stamp)).buffer,
    stamp.data.buffer as ArrayBuffer,
  ]);
}

export function unpacked(buffers: ArrayBuffer[], sittings: Sitting[]): Drawn[][] {
  let next = 0;
  return sittings.map((sitting) =>
    sitting.map(() => {
      const [width, height, x, y] = new Float64Array(buffers[next++]);
      return { data: new Float64Array(buffers[next++]), width, height, origin: [x, y] };
    })
  );
}
