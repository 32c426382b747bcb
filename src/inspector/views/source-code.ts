import highlighter from 'highlight.js/lib/core';
import typescript from 'highlight.js/lib/languages/typescript';
import type { Renderable } from '../../contracts/renderable.js';
import { html, rawHtml } from '../../render/html.js';

highlighter.registerLanguage('typescript', typescript);

/** highlight.js escapes the text that it marks up. */
export function sourceCode(source: string): Renderable {
  return html`<pre><code>${rawHtml(highlighter.highlight(source, { language: 'typescript' }).value)}</code></pre>`;
}
