// Byte offsets in a panel's record, which panel-records.ts writes and describes.
export const X: usize = 16;
export const Y: usize = 144;
export const NORMAL_X: usize = 272;
export const NORMAL_Y: usize = 400;
export const GRADING: usize = 528;
export const DEGREE: usize = 536;
export const ORIENTATION: usize = 544;
export const NEAR_RADIUS: usize = 552;
export const TAYLOR: usize = 560;

/** Bytes in one value for each of 16 nodes. */
export const ROW: usize = 128;
