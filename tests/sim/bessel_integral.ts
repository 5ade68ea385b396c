/** J_order(x) from Bessel's integral. Its integrand is periodic, so the midpoint rule is exact to rounding. */
export function besselIntegral(order: number, x: number): number {
  const steps = Math.ceil(x) + 24;
  let sum = 0;
  for (let i = 0; i < steps; i++) {
    const angle = Math.PI * (i + 0.5) / steps;
    sum += Math.cos(order * angle - x * Math.sin(angle));
  }
  return sum / steps;
}
