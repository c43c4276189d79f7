import type { Box, Point } from './point.ts';

export const boxesMeet = (a: Box, b: Box): boolean => a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;

export const grownBox = (box: Box, by: number): Box => ({
  minX: box.minX - by,
  minY: box.minY - by,
  maxX: box.maxX + by,
  maxY: box.maxY + by,
});

export const boxCorners = ({ minX, minY, maxX, maxY }: Box): Point[] => [[minX, minY], [maxX, minY], [maxX, maxY], [minX, maxY]];
