import type { Layout } from '../../src/design/layout/types.ts';
import { distance, mix } from '../../src/geometry/point.ts';
import { straightBody } from '../../src/parts/building/body.ts';
import { boundedMemo, weakMemo } from '../../src/base/memo.ts';
import type { Body, PartGeometry } from '../../src/parts/types.ts';
import { STRAIGHT_LENGTH } from '../../src/scene/mesh/mesh.ts';
import { paintOutline, paintStraight } from '../../src/scene/picture.ts';
import type { Picture } from '../../src/scene/types.ts';
import { planPart } from '../../src/stokes/core/plan.ts';
import { partResponse } from '../../src/stokes/response/response.ts';
import type { FlowModel, PartPlan } from '../../src/stokes/types.ts';
import { LruCache } from '../cache/lru.ts';
import { type Delivery, type Kit, messageOf, type Need } from './messages.ts';

/** How far one body of the design has got. */
export interface Entry {
  key: string;
  body: Body;
  plan?: PartPlan;
  draft?: PartPlan;
  kit?: Kit;
  failure?: string;
}

const DRAFT_ACCURACY = 1e-3;
/** For final kits that have left the design, and may come back with an undo. */
const SPARE_BYTES = 16 * 2 ** 20;
const MOST_SPARES = 32;

const straightPictures = boundedMemo<Picture>(100);

function straightKit(plan: PartPlan, { ports }: Body): Kit {
  const width = Number(ports[0].width.toPrecision(9));
  const key = `straight ${width} ${plan.model.depth}`;
  const picture = straightPictures(key, () =>
    paintStraight(key, planPart(straightBody(width, STRAIGHT_LENGTH * width).region, plan.model)),
  );
  return { plan, core: null, response: partResponse(plan, null), picture, coarse: false };
}

export const outlineOf = weakMemo(({ key, region }: Body): Picture => paintOutline(`outline ${key}`, region));

let poolsPainted = 0;

/** The picture of each of a part's pools, by its port. */
const poolsOf = weakMemo(({ ports }: PartGeometry) =>
  ports.flatMap(({ pool, centre, name, segment, port }) => {
    if (!pool) return [];
    const misses = pool.map(({ from, to }) => distance(centre, mix(from, to, 0.5)));
    const region = { outer: pool, holes: [], ports: [{ name, edge: misses.indexOf(Math.min(...misses)) }] };
    return [{ segment, port, picture: paintOutline(`pool ${poolsPainted++}`, region) }];
  }),
);

export function poolPictures({ parts, elements }: Layout): Map<number, Picture> {
  const pools = new Map<number, Picture>();
  for (const { geometry, firstElement } of parts) {
    for (const { segment, port, picture } of poolsOf(geometry))
      pools.set(elements[firstElement + segment].firstTerminal + port, picture);
  }
  return pools;
}

/** Keeps a kit for each body of the design. Straights get theirs at once; the rest are asked for. */
export class KitShelf {
  /** By body key. */
  entries = new Map<string, Entry>();
  private readonly spare = new LruCache<Kit>(SPARE_BYTES, MOST_SPARES);

  /** Makes the entries those of this layout. */
  stock({ elements }: Layout, model: FlowModel): void {
    const entries = new Map<string, Entry>();
    for (const { body } of elements) {
      if (entries.has(body.key)) continue;
      const key = `${body.key} ${model.depth} ${model.accuracy}`;
      const known = this.entries.get(body.key);
      entries.set(body.key, known?.key === key ? known : this.newEntry(key, body, model));
    }
    for (const [bodyKey, entry] of this.entries) {
      if (entries.get(bodyKey) !== entry && entry.kit?.core && !entry.kit.coarse) this.spare.set(entry.key, entry.kit);
    }
    this.entries = entries;
  }

  /** A failure takes the place of the draft, which must not pass for the answer. */
  receive(deliveries: readonly Delivery[]): void {
    const byKey = new Map(deliveries.map((delivery) => [delivery.key, delivery]));
    for (const entry of this.entries.values()) {
      const delivery = byKey.get(entry.key);
      if (delivery && 'kit' in delivery) entry.kit = delivery.kit;
      else if (delivery) Object.assign(entry, { kit: undefined, failure: delivery.failure });
    }
  }

  needs(): Need[] {
    const open = [...this.entries.values()].filter(({ kit, failure }) => failure === undefined && (!kit || kit.coarse));
    return open.map(({ key, plan, draft, kit }) => ({ key, plan: plan!, draft: kit ? null : draft! }));
  }

  private newEntry(key: string, body: Body, model: FlowModel): Entry {
    const kit = this.spare.get(key);
    if (kit) return { key, body, kit };
    try {
      const plan = planPart(body.region, model);
      if (!plan.task) return { key, body, kit: straightKit(plan, body) };
      return { key, body, plan, draft: planPart(body.region, { ...model, accuracy: DRAFT_ACCURACY }) };
    } catch (error) {
      return { key, body, failure: messageOf(error) };
    }
  }
}
