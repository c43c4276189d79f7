export { addMultiple, dot, factorStep, solveFactored } from '../../../numerics/wasm/dense';
export { addPoles, addSkewPoles, evaluateLocal, setSources } from '../../../numerics/wasm/fmm/points';
export { localToLocal, multipoleToLocal, multipoleToMultipole, setCrossing, setLogRange } from '../../../numerics/wasm/fmm/translations';
export { applyBlock, correctBlock, fillBlock } from './blocks';
export { addPanelFields } from './fields';
export { setKernel } from './kernel';
export { findFoot, setQuadrature } from './quadrature';
