import { paintedRuns } from '../../formats/alignment/html/paints.js';
import { isGap } from '../../model/alignment/symbols.js';
import type { Outline } from '../shared/catalog.js';
import { element } from './dom.js';

/** Some rows and columns, from the top left one on. */
export interface Window {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

/** The whole alignment from afar, with a frame around what is on the screen. Pressing or dragging moves there. */
export class Overview {
  readonly element: HTMLElement;
  readonly #outline: Outline;
  readonly #canvas: HTMLCanvasElement;
  readonly #frame = element('div', 'frame');

  constructor(outline: Outline, onPoint: (row: number, column: number) => void) {
    const { miniature, rows, columns } = outline;
    this.#outline = outline;
    this.#canvas = element('canvas', { width: miniature[0]?.length || 1, height: miniature.length || 1 });
    const attributes = { class: 'overview', role: 'img', 'aria-label': 'Overview of the alignment' };
    this.element = element('div', attributes, this.#canvas, this.#frame);
    const point = (event: PointerEvent): void => {
      if (event.buttons !== 1) return;
      const { left, top, width, height } = this.#canvas.getBoundingClientRect();
      this.element.setPointerCapture(event.pointerId);
      onPoint((rows * (event.clientY - top)) / height, (columns * (event.clientX - left)) / width);
    };
    this.element.addEventListener('pointerdown', point);
    this.element.addEventListener('pointermove', point);
  }

  /** The colours are the style sheet's, so it must be in the page by now. */
  paint(): void {
    const { miniature, alphabet } = this.#outline;
    const context = this.#canvas.getContext('2d') as CanvasRenderingContext2D;
    const colours = new Map<string, string>();
    for (const [y, row] of miniature.entries()) {
      let x = 0;
      for (const { letters, className = '' } of paintedRuns(row, alphabet)) {
        if (!colours.has(className)) colours.set(className, this.#colourOf(className));
        context.fillStyle = colours.get(className) as string;
        for (const letter of letters) {
          if (letter !== ' ' && !isGap(letter.charCodeAt(0))) context.fillRect(x, y, 1, 1);
          x++;
        }
      }
    }
  }

  frame({ row, column, rows, columns }: Window): void {
    const percent = (part: number, whole: number): string => `${Math.min(100, (100 * part) / whole)}%`;
    const outline = this.#outline;
    Object.assign(this.#frame.style, {
      top: percent(row, outline.rows),
      left: percent(column, outline.columns),
      height: percent(rows, outline.rows),
      width: percent(columns, outline.columns),
    });
  }

  /** The letters' colours are pale, to be read on. Here they are wanted strong. */
  #colourOf(className: string): string {
    const probe = this.element.appendChild(element('i', className));
    const colour = getComputedStyle(probe).getPropertyValue('--paint');
    probe.remove();
    return colour ? `${colour.slice(0, 7)}c0` : '#8888';
  }
}
