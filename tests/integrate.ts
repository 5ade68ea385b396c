/** The integral of a smooth function by three-point Gauss-Legendre rules, which share nothing with lib/. */
export function integrate(integrand: (x: number) => number, from: number, to: number, panels = 200): number {
  const width = (to - from) / panels;
  const offset = width / 2 * Math.sqrt(3 / 5);
  let sum = 0;
  for (let i = 0; i < panels; i++) {
    const middle = from + (i + 0.5) * width;
    sum += 5 * integrand(middle - offset) + 8 * integrand(middle) + 5 * integrand(middle + offset);
  }
  return sum * width / 18;
}
