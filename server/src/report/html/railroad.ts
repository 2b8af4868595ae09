// A track as SVG. Each part is measured first, as a box with one rail in at the left and one out at the right, and then
// drawn at a point. A sequence that is too wide goes on in a new row.
import { eastAsianWidth } from 'get-east-asian-width';
import { type Frame, isEmpty, type Step, type Track } from '../../compare/diagrams/track';
import type { Location } from '../../support/source';
import { clip } from '../../support/wording';
import { type Markup, markup, visible } from '../markup';

/** In pixels. A character is that of a monospace font of 12. */
const CHARACTER = 7.25;
const HALF_STEP = 12;
const BEND = 8;
const GAP = 10;
const CAPTION = 18;
const LONGEST_LABEL = 56;

interface Canvas {
  readonly rails: string[];
  readonly frames: Markup[];
  readonly steps: Markup[];
  readonly link: (at: Location) => Markup | undefined;
}

/** `up` and `down` are from the rail that comes in, and the one that goes out is `drop` lower. */
interface Box {
  readonly width: number;
  readonly up: number;
  readonly down: number;
  readonly drop: number;
  draw(x: number, y: number, canvas: Canvas): void;
}

/** `link` gives the attributes of a step that leads to a place. */
export function railroad(track: Track, room: number, link: Canvas['link'] = () => undefined): Markup {
  const box = measure(track, room - 4 * GAP);
  const canvas: Canvas = { rails: [], frames: [], steps: [], link };
  const [y, end] = [Math.max(box.up, BEND) + 4, 2 * GAP + box.width];
  box.draw(2 * GAP, y, canvas);
  canvas.rails.push(`M4 ${y - 6}v12m0-6H${2 * GAP}M${end} ${y + box.drop}h16m0-6v12`);
  const [width, height] = [end + 2 * GAP, y + Math.max(box.down, BEND) + 4];
  const role = canvas.steps.some(({ text }) => text.includes(' data-path="')) ? 'group' : 'img';
  return markup`<svg role="${role}" aria-label="${spoken(track)}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">${canvas.frames}<path d="${canvas.rails.join('')}"/>${canvas.steps}</svg>`;
}

/** The diagram for those who cannot see it. */
function spoken(track: Track): string {
  switch (track.kind) {
    case 'step':
      return track.label + (track.marked ? ' (marked)' : '');
    case 'fold':
      return `${track.count} more`;
    case 'frame':
      return `${track.label}${track.marked ? ' (marked)' : ''} [${spoken(track.body)}]`;
    case 'repeat':
      return `${spoken(track.body)} ${track.min === 0 && track.max === 1 ? 'optional' : times(track.min, track.max)}`;
    default: {
      const separator = { sequence: ', then ', choice: ' or ', rows: '; ' }[track.kind];
      return isEmpty(track) ? 'nothing' : `(${track.parts.map(spoken).join(separator)})`;
    }
  }
}

function times(min: number, max: number): string {
  return `${min}${max === Infinity ? ' or more' : min === max ? '' : ` to ${max}`} times`;
}

function widthOf(text: string): number {
  const cells = [...visible(text)].reduce((sum, each) => sum + eastAsianWidth(each.codePointAt(0) ?? 0), 0);
  return Math.ceil(cells * CHARACTER);
}

/** A rail through some points, with its corners rounded. */
function rail(...points: readonly (readonly [number, number])[]): string {
  const towards = ([x, y]: readonly number[], [toX, toY]: readonly number[]): string => {
    const near = (distance: number): number => Math.max(-BEND, Math.min(BEND, distance));
    return `${x + near(toX - x)} ${y + near((toY - y) / 2)}`;
  };
  return points
    .map((point, i) => {
      if (i === 0 || i === points.length - 1) return (i === 0 ? 'M' : 'L') + point.join(' ');
      return `L${towards(point, points[i - 1])}Q${point.join(' ')} ${towards(point, points[i + 1])}`;
    })
    .join('');
}

function measure(track: Track, room: number): Box {
  switch (track.kind) {
    case 'step':
      return step(track);
    case 'fold':
      return step({ role: 'fold', label: `… ${track.count} more` });
    case 'frame':
      return frame(track, measure(track.body, room - 2 * GAP));
    case 'sequence':
      return sequence(
        track.parts.map((part) => measure(part, room - 4 * BEND)),
        room,
      );
    case 'choice':
    case 'rows':
      return stack(
        track.parts.map((part) => measure(part, room - 4 * BEND)),
        track.kind === 'choice',
      );
    case 'repeat': {
      const { min, max } = track;
      const isPlain = max === 1 || (min <= 1 && max === Infinity);
      const body = measure(track.body, room - (min === 0 && max !== 1 ? 8 : 4) * BEND);
      const looped = max === 1 ? body : loop(body, isPlain ? '' : times(min, max));
      return min === 0 ? bypass(looped) : looped;
    }
  }
}

function step({ role, label, marked, at }: Omit<Step, 'kind' | 'role'> & { readonly role: string }): Box {
  const shown = (marked ? '▶ ' : '') + clip(label, LONGEST_LABEL);
  const width = widthOf(shown) + 2 * BEND;
  return {
    width,
    up: HALF_STEP,
    down: HALF_STEP,
    drop: 0,
    draw(x, y, { steps, link }) {
      const title = label.length > LONGEST_LABEL && markup`<title>${label}</title>`;
      steps.push(
        markup`<g class="${role}${marked && ' marked'}"${at && link(at)}>${title}<rect x="${x}" y="${y - HALF_STEP}" width="${width}" height="${2 * HALF_STEP}" rx="${role === 'data' ? HALF_STEP : 3}"/><text x="${x + BEND}" y="${y + 4}">${shown}</text></g>`,
      );
    },
  };
}

function frame({ role, label, marked }: Frame, body: Box): Box {
  const shown = (marked ? '▶ ' : '') + clip(label, LONGEST_LABEL);
  const width = Math.max(body.width, widthOf(shown)) + 2 * GAP;
  const [up, down] = [body.up + CAPTION + 4, body.down + BEND];
  return {
    width,
    up,
    down,
    drop: body.drop,
    draw(x, y, canvas) {
      canvas.frames.push(
        markup`<g class="frame ${role}${marked && ' marked'}"><rect x="${x}" y="${y - up}" width="${width}" height="${up + down}" rx="4"/><text x="${x + GAP}" y="${y - up + 14}">${shown}</text></g>`,
      );
      canvas.rails.push(`M${x} ${y}h${GAP}M${x + GAP + body.width} ${y + body.drop}H${x + width}`);
      body.draw(x + GAP, y, canvas);
    },
  };
}

function sequence(boxes: readonly Box[], room: number): Box {
  const whole = row(boxes);
  if (whole.width <= room || boxes.length < 2) return whole;
  const lines: Box[][] = [];
  let used = Infinity;
  for (const box of boxes) {
    if (used + box.width > room - 4 * BEND) {
      lines.push([]);
      used = 0;
    }
    lines[lines.length - 1].push(box);
    used += box.width + GAP;
  }
  const rows = lines.map(row);
  const { levels, width, down } = piled(rows, 2 * GAP + 4);
  const last = rows.length - 1;
  return {
    width,
    up: rows[0].up,
    down,
    drop: levels[last] + rows[last].drop,
    draw(x, y, canvas) {
      const [left, right] = [x + BEND, x + width - BEND];
      canvas.rails.push(`M${x} ${y}h${2 * BEND}`);
      rows.forEach((box, i) => {
        box.draw(left + BEND, y + levels[i], canvas);
        const [end, out] = [left + BEND + box.width, y + levels[i] + box.drop];
        if (i === last) return canvas.rails.push(`M${end} ${out}H${x + width}`);
        const [back, next] = [y + levels[i] + box.down + GAP + 2, y + levels[i + 1]];
        canvas.rails.push(
          rail([end, out], [right, out], [right, back], [left, back], [left, next], [left + BEND, next]),
        );
      });
    },
  };
}

function row(boxes: readonly Box[]): Box {
  let [width, up, down, drop] = [0, 0, 0, 0];
  const starts = boxes.map((box, i) => {
    const start = [width + (i > 0 ? GAP : 0), drop];
    [up, down] = [Math.max(up, box.up - drop), Math.max(down, drop + box.down)];
    [width, drop] = [start[0] + box.width, drop + box.drop];
    return start;
  });
  return {
    width,
    up,
    down,
    drop,
    draw(x, y, canvas) {
      starts.forEach(([left, top], i) => {
        if (i > 0) canvas.rails.push(`M${x + left} ${y + top}h${-GAP}`);
        boxes[i].draw(x + left, y + top, canvas);
      });
    },
  };
}

/** Boxes one below the other, with room for bends at both sides. `levels` are those of their rails. */
function piled(boxes: readonly Box[], gap: number): { levels: number[]; width: number; down: number } {
  let [down, widest] = [0, 0];
  const levels = boxes.map((box, i) => {
    const level = i === 0 ? 0 : down + gap + box.up;
    [down, widest] = [level + box.down, Math.max(widest, box.width)];
    return level;
  });
  return { levels, width: widest + 4 * BEND, down };
}

/** Alternatives branch off the rail. Other rows hang between two bars, as all of them count. */
function stack(boxes: readonly Box[], isChoice: boolean): Box {
  if (boxes.length === 0) return row([]);
  const { levels, width, down } = piled(boxes, BEND);
  const { up, drop } = boxes[0];
  return {
    width,
    up,
    down,
    drop,
    draw(x, y, canvas) {
      const [left, right] = [x + BEND, x + width - BEND];
      boxes.forEach((box, i) => {
        const [level, end] = [y + levels[i], left + BEND + box.width];
        const out = level + box.drop;
        box.draw(left + BEND, level, canvas);
        canvas.rails.push(
          i === 0
            ? `M${x} ${y}h${2 * BEND}M${end} ${out}H${x + width}`
            : isChoice
              ? rail([x, y], [left, y], [left, level], [left + BEND, level]) +
                rail([end, out], [right, out], [right, y + drop], [x + width, y + drop])
              : `M${left} ${level}h${BEND}M${end} ${out}H${right}`,
        );
      });
      if (!isChoice)
        for (const bar of [left - 3, left, right, right + 3])
          canvas.rails.push(`M${bar} ${y - up}v${up + down}`);
    },
  };
}

function bypass(body: Box): Box {
  const [width, up] = [body.width + 4 * BEND, body.up + BEND];
  return {
    ...body,
    width,
    up,
    draw(x, y, canvas) {
      const [left, right, out] = [x + BEND, x + width - BEND, y + body.drop];
      body.draw(left + BEND, y, canvas);
      canvas.rails.push(
        `M${x} ${y}h${2 * BEND}M${right - BEND} ${out}h${2 * BEND}`,
        rail([x, y], [left, y], [left, y - up], [right, y - up], [right, out], [x + width, out]),
      );
    },
  };
}

function loop(body: Box, caption: string): Box {
  const [width, depth] = [Math.max(body.width, widthOf(caption)) + 3 * BEND, body.down + BEND];
  return {
    ...body,
    width,
    down: depth + (caption ? CAPTION : 4),
    draw(x, y, canvas) {
      const [left, right, out, back] = [x + BEND / 2, x + width - BEND / 2, y + body.drop, y + depth];
      body.draw(left + BEND, y, canvas);
      canvas.rails.push(
        `M${x} ${y}H${left + BEND}M${left + BEND + body.width} ${out}H${x + width}`,
        rail([right - BEND, out], [right, out], [right, back], [left, back], [left, y], [left + BEND, y]),
        `M${x + Math.round(width / 2) + 3} ${back - 4}l-6 4l6 4`,
      );
      if (caption) canvas.steps.push(markup`<text x="${left + BEND}" y="${back + 15}">${caption}</text>`);
    },
  };
}
