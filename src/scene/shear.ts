/** In Pa for each m/s of mean speed. A parabolic profile across the depth (in µm) shears the floor by 6·μ·u/depth. */
export const floorShearPerSpeed = (viscosity: number, depth: number): number => (6 * viscosity) / (depth * 1e-6);
