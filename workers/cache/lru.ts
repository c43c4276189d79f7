/** Roughly the bytes that plain data takes. */
export function sizeOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength + 64;
  if (typeof value === 'string') return value.length + 16;
  if (typeof value !== 'object' || value === null) return 8;
  return Object.values(value).reduce((sum: number, each) => sum + sizeOf(each), 32);
}

/** Holds the values used most recently, up to a total size in bytes and a number of entries. */
export class LruCache<Value> {
  private readonly entries = new Map<string, { value: Value; size: number }>();
  private used = 0;

  constructor(
    private readonly capacity: number,
    private readonly mostEntries: number,
  ) {}

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.entries.set(key, entry);
    return entry?.value;
  }

  set(key: string, value: Value): void {
    this.delete(key);
    const size = sizeOf(key) + sizeOf(value);
    if (size > this.capacity) return;
    this.entries.set(key, { value, size });
    this.used += size;
    for (const oldest of this.entries.keys()) {
      if (this.used <= this.capacity && this.entries.size <= this.mostEntries) break;
      this.delete(oldest);
    }
  }

  private delete(key: string): void {
    this.used -= this.entries.get(key)?.size ?? 0;
    this.entries.delete(key);
  }
}
