import { TEXTURE_WIDTH } from '../../../scene/types.ts';

type Gl = WebGL2RenderingContext;

/** A linked program whose uniforms are set by name. */
export class Program {
  private readonly program: WebGLProgram;
  private readonly locations = new Map<string, WebGLUniformLocation | null>();

  constructor(
    private readonly gl: Gl,
    vertex: string,
    fragment: string,
  ) {
    this.program = gl.createProgram();
    const shaders = [vertex, fragment].map((source, i) => {
      const shader = gl.createShader(i === 0 ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER)!;
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
      return shader;
    });
    gl.linkProgram(this.program);
    if (!gl.getProgramParameter(this.program, gl.LINK_STATUS) && !gl.isContextLost()) {
      throw new Error(
        [...shaders.map((shader) => gl.getShaderInfoLog(shader)), gl.getProgramInfoLog(this.program)].join(' '),
      );
    }
  }

  use(): void {
    this.gl.useProgram(this.program);
  }

  /** For `int`, `bool` and samplers. */
  setIntegers(values: Record<string, number | boolean>): void {
    for (const name in values) this.gl.uniform1i(this.locate(name), Number(values[name]));
  }

  setFloats(values: Record<string, number | readonly number[]>): void {
    for (const name in values) {
      const value = values[name];
      if (typeof value === 'number') this.gl.uniform1f(this.locate(name), value);
      else this.gl[`uniform${value.length as 2 | 3 | 4}fv`](this.locate(name), value);
    }
  }

  private locate(name: string): WebGLUniformLocation | null {
    if (!this.locations.has(name)) this.locations.set(name, this.gl.getUniformLocation(this.program, name));
    return this.locations.get(name)!;
  }
}

/** A texture that always goes on the same unit. */
export class Texture {
  private readonly texture: WebGLTexture;
  private rows = 0;

  constructor(
    private readonly gl: Gl,
    readonly unit: number,
    filter: number = gl.NEAREST,
  ) {
    this.texture = gl.createTexture();
    this.bind();
    for (const name of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) gl.texParameteri(gl.TEXTURE_2D, name, filter);
  }

  bind(): void {
    this.gl.activeTexture(this.gl.TEXTURE0 + this.unit);
    this.gl.bindTexture(this.gl.TEXTURE_2D, this.texture);
  }

  /** Whole rows of `TEXTURE_WIDTH` texels. */
  store(texels: Float32Array): void {
    const { gl } = this;
    const rows = texels.length / (4 * TEXTURE_WIDTH);
    this.bind();
    if (rows === this.rows) gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, TEXTURE_WIDTH, rows, gl.RGBA, gl.FLOAT, texels);
    else gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, TEXTURE_WIDTH, rows, 0, gl.RGBA, gl.FLOAT, texels);
    this.rows = rows;
  }

  /** One row of 256 colours for each list of hex colours. */
  storeRamps(ramps: readonly (readonly string[])[]): void {
    const { gl } = this;
    const bytes = ramps.flatMap((ramp) => {
      const stops = ramp.map(rgbOf);
      return Array.from({ length: 256 }, (_, i) => {
        const place = (i / 255) * (stops.length - 1);
        const [from, to] = [stops[Math.floor(place)], stops[Math.ceil(place)]];
        return [...from.map((value, channel) => 255 * (value + (to[channel] - value) * (place % 1))), 255];
      }).flat();
    });
    this.bind();
    gl.texImage2D(
      gl.TEXTURE_2D,
      0,
      gl.RGBA,
      256,
      ramps.length,
      0,
      gl.RGBA,
      gl.UNSIGNED_BYTE,
      Uint8ClampedArray.from(bytes),
    );
  }

  free(): void {
    this.gl.deleteTexture(this.texture);
  }
}

/** From `#rgb` or `#rrggbb`, each from 0 to 1. */
export function rgbOf(hex: string): number[] {
  const digits = hex.length < 7 ? 1 : 2;
  return [0, 1, 2].map(
    (channel) => parseInt(hex.slice(1 + channel * digits, 1 + (channel + 1) * digits), 16) / (16 ** digits - 1),
  );
}
