export interface Fluid {
  name: string;
  viscosity: number;
  density: number;
}

/** A design's fluid unless it says otherwise. */
export const WATER = { viscosity: 1e-3, density: 1000 } as const;

/** Typical values to two or three digits, in SI, at 20 °C unless the name says otherwise. */
export const FLUIDS: readonly Fluid[] = [
  { name: 'Water', ...WATER },
  { name: 'Water, 25 °C', viscosity: 0.89e-3, density: 997 },
  { name: 'Water, 37 °C', viscosity: 0.69e-3, density: 993 },
  { name: 'Blood plasma, 37 °C', viscosity: 1.2e-3, density: 1025 },
  { name: 'Ethanol', viscosity: 1.2e-3, density: 789 },
  { name: 'Isopropanol', viscosity: 2.4e-3, density: 786 },
  { name: 'Glycerol, 50% by mass', viscosity: 6e-3, density: 1126 },
  { name: 'Glycerol', viscosity: 1.41, density: 1261 },
  { name: 'Silicone oil, 50 cSt, 25 °C', viscosity: 48e-3, density: 960 },
  { name: 'Air', viscosity: 1.81e-5, density: 1.2 },
];
