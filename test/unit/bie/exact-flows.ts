// Exact solutions, each giving u, v, the pressure, the vorticity and the stream function at a point.

export const sumOf =
  (...flows) =>
  (point) =>
    flows.map((flow) => flow(point)).reduce((sum, values) => sum.map((value, i) => value + values[i]));

export const stokeslet =
  ([cx, cy], [fx, fy]) =>
  ([px, py]) => {
    const [x, y] = [px - cx, py - cy];
    const [square, log] = [x * x + y * y, Math.log(Math.hypot(x, y))];
    const [along, across] = [(fx * x + fy * y) / square, fx * y - fy * x];
    return [along * x - fx * log, along * y - fy * log, 2 * along, (2 * across) / square, across * (1 - log)];
  };

/** Potential flow around a point: ψ = −s·log r. It has no pressure in planar flow. */
export const rotlet =
  ([cx, cy], strength) =>
  ([px, py]) => {
    const [x, y] = [px - cx, py - cy];
    return [
      (-strength * y) / (x * x + y * y),
      (strength * x) / (x * x + y * y),
      0,
      0,
      -strength * Math.log(Math.hypot(x, y)),
    ];
  };

/** The potential x/r², which solves Δu − λ²u = ∇p with p = −λ² times it. */
export const dipole =
  ([cx, cy], lambda) =>
  ([px, py]) => {
    const [x, y] = [px - cx, py - cy];
    const square = x * x + y * y;
    return [(y * y - x * x) / square ** 2, (-2 * x * y) / square ** 2, (-lambda * lambda * x) / square, 0, -y / square];
  };

/** A shear layer ψ = exp(λ(s − start))/λ along a direction, which solves the same equation with no pressure. */
export const shearLayer =
  (angle, start, lambda) =>
  ([x, y]) => {
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    const size = Math.exp(lambda * (c * x + s * y - start));
    return [s * size, -c * size, 0, -lambda * size, size / lambda];
  };
