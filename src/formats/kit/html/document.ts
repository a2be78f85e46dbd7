import { readFileSync } from 'node:fs';
import type { WriteContext } from '../../writer.js';
import { loadDependency } from '../dependency.js';
import { embedded, IS_EMBEDDED } from '../embedding.js';
import { type Content, clipped, html, Markup } from './markup.js';
import { grouped } from './phrases.js';

/** Further records begin folded, which spares the browser their layout. */
const OPEN_RECORDS = 5;

/** The top of a report. */
export interface Heading {
  title: string;
  facts: string;
  legend: Content;
  /** What the report leaves out, if anything. */
  omitted: string[];
}

/** One query or alignment. */
export interface Section {
  name: string;
  description: string | undefined;
  facts: string;
  body: Content;
}

/**
 * A self-contained page of sections that fold. It is written at the end, so that its top can say what the input held
 * and what is left out. Its writers bound its size.
 */
export class Report {
  readonly #context: WriteContext;
  /** Bytes, because strings would keep the blocks of the input alive. */
  readonly #sections: Buffer[] = [];

  constructor(context: WriteContext) {
    this.#context = context;
  }

  /** The sections so far. */
  get length(): number {
    return this.#sections.length;
  }

  add({ name, description, facts, body }: Section): void {
    const section = html`<details class="record"${this.length < OPEN_RECORDS && html` open`}>
<summary><h2>${clipped(name)}</h2> <span class="about">${clipped(description)}</span> <span class="facts">${facts}</span></summary>
${body}</details>\n`;
    this.#sections.push(Buffer.from(section.source));
  }

  write(heading: Heading): void {
    const { out, warn } = this.#context;
    if (heading.omitted.length > 0) {
      const advice = 'Filter the input, or write another format';
      warn('PARTIAL_REPORT', `the html report leaves out ${heading.omitted.join(', ')}. ${advice}`);
    }
    out.text(html`${head(heading.title)}${banner(heading, this.length)}<main>\n`.source);
    for (const section of this.#sections) out.bytes(section);
    out.text(`</main>\n<script type="module">${script()}</script>\n</body>\n</html>\n`);
  }
}

/** Says that only the first `shown` of `total` things are there, if that is so. */
export function partNote(shown: number, total: number, things: string): Content {
  return shown < total && html`<p class="note">Showing the first ${grouped(shown)} of ${grouped(total)} ${things}.</p>`;
}

/** A style sheet or script of the reports. */
function reportAsset(name: string): string {
  if (IS_EMBEDDED) return embedded().assets[name] as string;
  return readFileSync(new URL(`./assets/${name}`, import.meta.url), 'utf8');
}

/** The sources by which a Content-Security-Policy allows a report's style and script, and nothing else. */
function reportSources(): { style: string; script: string } {
  const { createHash } = loadDependency<typeof import('node:crypto')>('node:crypto');
  const hash = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  return { style: hash(style()), script: hash(script()) };
}

function style(): string {
  return ['theme.css', 'report.css', 'search.css', 'alignment.css'].map(reportAsset).join('\n');
}

function script(): string {
  return reportAsset('report.js');
}

function head(title: string): Markup {
  const sources = reportSources();
  const policy = `default-src 'none'; style-src ${sources.style}; script-src ${sources.script}; base-uri 'none'`;
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Markup(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="alignstream">
<title>${title}</title>
<style>${new Markup(style())}</style>
</head>
<body>\n`;
}

function banner({ title, facts, legend, omitted }: Heading, sections: number): Markup {
  const partial = html`<p class="notice warning" id="partial">This report shows only a part. It leaves out ${omitted.join(', ')}.</p>`;
  const finder = html`<input type="search" id="find" placeholder="Find by name or description" aria-label="Find by name or description">`;
  return html`<header>
<div><h1>${title}</h1><p class="facts">${facts}</p></div>
${legend}${omitted.length > 0 && partial}${sections > OPEN_RECORDS && finder}
</header>\n`;
}

/** A key to colours: a title, and the class and label of each colour. */
export function legend(title: string, entries: readonly (readonly [className: string, label: string])[]): Markup {
  const items = entries.map(([className, label]) => html` <span><i class="${className}"></i>${label}</span>`);
  return html`<p class="legend"><b>${title}</b>${items}</p>`;
}
