import { rowOf } from "../../problem/instance.js";
import { RADIUS, RingGeometry } from "../../render/ring-geometry.js";
import { type Drag, onDrag } from "./dom.js";
import type { Puzzle } from "./puzzle.js";

/** The most that a blocker's cross reaches from the middle of its cell. */
const LARGEST_CROSS = 6;

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** The wheels as SVG rings. Holes and aligned positions lie still, and each wheel's solids turn above them. */
export class RingsView {
  readonly element = document.createElement("div");
  private readonly geometry: RingGeometry;
  /** How far each ring is drawn turned, in positions. It runs on past a full turn, so that a ring takes the short way. */
  private readonly turns: number[];
  private heldWheel: number | undefined;

  constructor(private readonly puzzle: Puzzle) {
    this.geometry = new RingGeometry(puzzle.instance);
    this.turns = [...puzzle.rotations];
    this.element.className = "rings";
    this.element.innerHTML = this.markup();
    onDrag(this.element, (press) => this.takeHold(press));
  }

  render(): void {
    const { geometry, puzzle } = this;
    const { instance, rotations, blocking } = puzzle;
    const column = (position: number): string[] => rotations.map((_, wheel) => geometry.cell(wheel, position));
    const dot = (position: number): string => geometry.dot(position);
    trace(this.element, ".aligned", blocking.aligned.flatMap(column));
    trace(this.element, ".aligned-dots", blocking.aligned.map(dot));
    trace(this.element, ".blocked-dots", [...blocking.alone.values()].flat().map(dot));
    trace(this.element, ".selection", [geometry.edges(puzzle.selectedWheel)]);
    this.element.querySelectorAll<SVGElement>(".wheel").forEach((ring, wheel) => {
      if (wheel !== this.heldWheel) this.turns[wheel] += this.shortWay(rotations[wheel] - this.turns[wheel]);
      ring.style.setProperty("--turn", `${this.turns[wheel] / instance.segments}turn`);
      ring.classList.toggle("held", wheel === this.heldWheel);
      const segments = (blocking.alone.get(wheel) ?? []).map((position) => position - rotations[wheel]);
      const cells = segments.map((segment) => geometry.cell(wheel, segment));
      const crosses = segments.map((segment) => this.cross(wheel, segment));
      trace(ring, ".blocker", cells);
      trace(ring, ".cross", crosses);
    });
  }

  /** Only numbers go into this. */
  private markup(): string {
    const { geometry } = this;
    const { instance } = this.puzzle;
    const [wheels, segments] = [range(instance.wheels), range(instance.segments)];
    const cells = (wheel: number, which: number[]): string => which.map((at) => geometry.cell(wheel, at)).join("");
    const badged = geometry.badgedWheels();
    const rings = wheels.map((wheel) => {
      const solids = segments.filter((segment) => rowOf(instance, wheel)[segment] === 1);
      return `<g class="wheel"><path class="solid" d="${cells(wheel, solids)}"/><path class="blocker"/>
        <path class="cross" stroke-width="${this.crossReach(wheel) / 3}"/>
        <g class="badge">${badged.includes(wheel) ? geometry.badge(wheel, 0) : ""}</g></g>`;
    });
    const edge = RADIUS.picture;
    return `<svg viewBox="${-edge} ${-edge} ${2 * edge} ${2 * edge}" stroke-width="${geometry.outline}" aria-hidden="true">
      <path class="hole" d="${wheels.map((wheel) => cells(wheel, segments)).join("")}"/><path class="aligned"/>
      ${rings.join("")}<path class="selection"/><path class="aligned-dots"/><path class="blocked-dots"/>
      <g class="labels">${geometry.positionLabels().join("")}</g></svg>`;
  }

  private crossReach(wheel: number): number {
    const { geometry } = this;
    return Math.min(LARGEST_CROSS, geometry.thickness / 4, geometry.arc(geometry.middle(wheel)) / 4);
  }

  /** Drawn on the ring, so turned back by as much as the ring is turned. */
  private cross(wheel: number, segment: number): string {
    const [x, y] = this.geometry.point(segment, this.geometry.middle(wheel));
    const diagonal = this.puzzle.instance.segments / 8 - this.puzzle.rotations[wheel];
    const [dx, dy] = this.geometry.point(diagonal, Math.SQRT2 * this.crossReach(wheel));
    return `M${x - dx} ${y - dy}L${x + dx} ${y + dy}M${x + dy} ${y - dx}L${x - dy} ${y + dx}`;
  }

  private shortWay(positions: number): number {
    const { segments } = this.puzzle.instance;
    return positions - segments * Math.round(positions / segments);
  }

  private locate({ clientX, clientY }: PointerEvent): { wheel: number; position: number } {
    const { left, top, width } = this.element.getBoundingClientRect();
    const scaled = (offset: number): number => RADIUS.picture * ((2 * offset) / width - 1);
    return this.geometry.locate(scaled(clientX - left), scaled(clientY - top));
  }

  private takeHold(press: PointerEvent): Drag | undefined {
    const { puzzle, turns } = this;
    let { wheel, position } = this.locate(press);
    if (wheel < 0 || wheel >= puzzle.instance.wheels) return undefined;
    this.heldWheel = wheel;
    puzzle.select(wheel);
    return {
      move: (event) => {
        const reached = this.locate(event).position;
        turns[wheel] += this.shortWay(reached - position);
        position = reached;
        puzzle.turn(wheel, Math.round(turns[wheel]));
      },
      end: () => {
        this.heldWheel = undefined;
        puzzle.changed();
      },
    };
  }
}

function trace(parent: Element, selector: string, pieces: readonly string[]): void {
  parent.querySelector(selector)?.setAttribute("d", pieces.join(""));
}
