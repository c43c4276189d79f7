// Writes a FreeFem++ script for steady planar Navier-Stokes flow: Taylor-Hood elements and Newton's method.
import { curveLength, flattenCurve } from '../../../src/geometry/curves/curve.ts';
import { distance } from '../../../src/geometry/point.ts';
import { portsOf } from '../../../src/geometry/regions/region.ts';

/** The script's unit of length, in µm, and its cells in that length. */
const [UNIT, CELLS] = [100, 10];
const WALL = 100;

/** Port k has the label k + 1. */
function meshOf({ outer, holes, ports }) {
  const chords = [outer, ...holes].flatMap((loop) =>
    loop.flatMap((curve, edge) => {
      const points = [...flattenCurve(curve, curveLength(curve) / 300), curve.to].map((point) =>
        point.map((value) => value / UNIT),
      );
      const label = (loop === outer && ports.findIndex((port) => port.edge === edge) + 1) || WALL;
      return points.slice(1).map((to, i) => ({ from: points[i], to, label }));
    }),
  );
  const along = ({ from, to }, axis) => `(${from[axis]})*(1-t)+(${to[axis]})*t`;
  const borders = chords.map(
    (chord, i) => `border edge${i}(t=0,1){x=${along(chord, 0)};y=${along(chord, 1)};label=${chord.label};}`,
  );
  const cells = ({ from, to, label }) => Math.max(label === WALL ? 1 : CELLS, Math.round(CELLS * distance(from, to)));
  return `${borders.join('\n')}\nmesh cells=buildmesh(${chords.map((chord, i) => `edge${i}(${cells(chord)})`).join('+')});`;
}

function poiseuilleAt({ centre, outward: [nx, ny], width }, label, inflow) {
  const across = `(((y-(${centre[1] / UNIT}))*(${nx})-(x-(${centre[0] / UNIT}))*(${ny}))/${width / UNIT})`;
  const outflow = `(${(-1.5 * inflow * UNIT) / width})*(1-4*${across}^2)`;
  return `+on(${label},u=(${nx})*${outflow},v=(${ny})*${outflow})`;
}

/**
 * A port whose inflow is undefined is open, at zero pressure. For each Reynolds number it prints every port's pressure
 * and flow.
 */
export function navierStokesScript(region, inflows, reynoldsNumbers) {
  const ports = portsOf(region);
  const given = ports.map((port, k) => (inflows[k] === undefined ? '' : poiseuilleAt(port, k + 1, inflows[k])));
  const readings = ports.map(
    ({ width }, k) => `<<" "<<int1d(cells,${k + 1})(p)/${width / UNIT}<<" "<<int1d(cells,${k + 1})(u*N.x+v*N.y)`,
  );
  return `${meshOf(region)}
fespace Flow(cells,[P2,P2,P1]);
Flow [u,v,p],[s,r,q],[u0,v0,p0];
real[int] wanted=[${reynoldsNumbers}];
real re=0;
macro carried(a,b,f) (a*dx(f)+b*dy(f)) //
problem newton([u,v,p],[s,r,q],solver=sparsesolver)=
  int2d(cells)(dx(u)*dx(s)+dy(u)*dy(s)+dx(v)*dx(r)+dy(v)*dy(r)-p*(dx(s)+dy(r))-q*(dx(u)+dy(v))
    +re*((carried(u0,v0,u)+carried(u,v,u0))*s+(carried(u0,v0,v)+carried(u,v,v0))*r))
  -int2d(cells)(re*(carried(u0,v0,u0)*s+carried(u0,v0,v0)*r))
  +on(${WALL},u=0,v=0)${given.join('')};
cout.precision(12);
for(int k=0;k<wanted.n;k++){
  re=wanted[k];
  real step=1;
  for(int i=0;i<25&&step>1e-7;i++){u0[]=u[];newton;step=sqrt(int2d(cells)((u-u0)^2+(v-v0)^2));}
  assert(step<=1e-7);
  cout<<"ports"${readings.join('')}<<endl;
}
`;
}
