export { addMultiple, dot, factorStep, solveFactored } from '../../../numerics/assembly/dense';
export { addPoles, addSkewPoles, evaluateLocal, setSources } from '../../../fmm/assembly/points';
export { localToLocal, multipoleToLocal, multipoleToMultipole, setCrossing, setLogRange } from '../../../fmm/assembly/translations';
export { applyBlock, correctBlock, fillBlock } from './blocks';
export { addPanelFields } from './fields';
export { setKernel } from './kernel';
export { findFoot, setQuadrature } from './quadrature';
