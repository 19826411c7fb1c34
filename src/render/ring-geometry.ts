import type { Instance } from "../problem/instance.js";
import { label, round } from "./svg.js";
import { ticks, wheelTicks } from "./ticks.js";

/** From the centre, which is the origin: the hub, the rim, the marks beyond it, their labels, and the picture's edge. */
export const RADIUS = { hub: 44, rim: 176, marks: 184, labels: 202, picture: 216 };
/** The least room that a label needs, in the picture's units. */
const LABEL_GAP = { wheels: 10, positions: 30 };
const LARGEST = { badge: 9, dot: 4.5, outline: 1.5 };

function circle(x: number, y: number, radius: number): string {
  const half = (direction: number): string => `a${radius} ${radius} 0 0 0 0 ${2 * radius * direction}`;
  return `M${x} ${round(y - radius)}${half(1)}${half(-1)}`;
}

/** Where things lie when the wheels are rings: the first outermost, with position 0 at the top. Shapes are SVG. */
export class RingGeometry {
  readonly thickness: number;
  /** The width of the gaps between cells. */
  readonly outline: number;

  constructor(private readonly instance: Instance) {
    this.thickness = (RADIUS.rim - RADIUS.hub) / instance.wheels;
    this.outline = round(Math.min(LARGEST.outline, this.thickness / 10, this.arc(RADIUS.hub) / 6));
  }

  /** The radius of the middle of a wheel's ring. */
  middle(wheel: number): number {
    return RADIUS.rim - (wheel + 0.5) * this.thickness;
  }

  /** The length of one position at this radius. */
  arc(radius: number): number {
    return (2 * Math.PI * radius) / this.instance.segments;
  }

  point(position: number, radius: number): [x: number, y: number] {
    const angle = (2 * Math.PI * position) / this.instance.segments;
    return [round(radius * Math.sin(angle)), round(-radius * Math.cos(angle))];
  }

  /** The inverse of `point`. The position is not rounded, and the wheel may be out of range. */
  locate(x: number, y: number): { wheel: number; position: number } {
    return {
      wheel: Math.floor((RADIUS.rim - Math.hypot(x, y)) / this.thickness),
      position: (Math.atan2(x, -y) / (2 * Math.PI)) * this.instance.segments,
    };
  }

  /** The path round one cell. */
  cell(wheel: number, position: number): string {
    const [inner, outer] = this.radii(wheel);
    const at = (offset: number, radius: number): string => this.point(position + offset, radius).join(" ");
    // Two arcs to a side, since one arc cannot make the whole circle that a wheel of one segment needs.
    const side = (radius: number, end: number): string =>
      [0, end].map((offset) => `A${radius} ${radius} 0 0 ${end > 0 ? 1 : 0} ${at(offset, radius)}`).join("");
    return `M${at(-0.5, outer)}${side(outer, 0.5)}L${at(0.5, inner)}${side(inner, -0.5)}Z`;
  }

  /** The path of a dot beyond the rim, which marks a position without relying on colour. */
  dot(position: number): string {
    const [x, y] = this.point(position, RADIUS.marks);
    return circle(x, y, round(Math.min(LARGEST.dot, 0.4 * this.arc(RADIUS.marks))));
  }

  /** The path of a ring's inner and outer edges. */
  edges(wheel: number): string {
    return this.radii(wheel)
      .map((radius) => circle(0, 0, radius))
      .join("");
  }

  /** Text to be centred on its anchor, like that of `badge`. */
  positionLabels(): string[] {
    const gap = LABEL_GAP.positions / this.arc(RADIUS.labels);
    return ticks(0, this.instance.segments - Math.max(1, gap), gap).map((position) =>
      label(...this.point(position, RADIUS.labels), String(position), 'dy="0.35em"'),
    );
  }

  /** The wheels that have room for a badge. */
  badgedWheels(): number[] {
    return wheelTicks(1, this.instance.wheels, LABEL_GAP.wheels / this.thickness).map((number) => number - 1);
  }

  /** A circle and the wheel's number, at the near end of its segment 0, so that it also shows how far the wheel has turned. */
  badge(wheel: number, rotation: number, circleStyle = ""): string {
    const radius = round(Math.max(LABEL_GAP.wheels / 2, Math.min(LARGEST.badge, 0.4 * this.thickness)));
    const offset = Math.min(0, (1.5 * radius) / this.arc(this.middle(wheel)) - 0.5);
    const [x, y] = this.point(rotation + offset, this.middle(wheel));
    const number = label(x, y, String(wheel + 1), `dy="0.35em" font-size="${round(1.3 * radius)}"`);
    return `<circle cx="${x}" cy="${y}" r="${radius}" ${circleStyle}/>${number}`;
  }

  private radii(wheel: number): number[] {
    return [-0.5, 0.5].map((side) => round(this.middle(wheel) + side * this.thickness));
  }
}
