import { optional, type ServiceIdentifier } from 'inversify';
import type { ClassToken } from '../contracts/class-token.js';
import { inject, multiInject } from '../contracts/inject.js';
import { ProjectInfo, UNNAMED_PROJECT } from '../contracts/project-info.js';
import { Renderable } from '../contracts/renderable.js';
import { html } from './html.js';
import { Renderer } from './renderer.js';

/** What a view gives: the part of a page that is its own. */
export interface Page {
  title: string;
  body: Renderable;
}

export interface NavLink {
  label: string;
  href: string;
}

/** A feature binds one to appear in the header. */
export const NavLink = Symbol.for('NavLink') as ServiceIdentifier<NavLink>;

/** Any class with this method can be bound to `Layout`. */
interface AnyLayout {
  /** Gives a whole HTML document. */
  wrap(page: Page): string;
}

class Layout {
  constructor(
    @multiInject(NavLink) private readonly links: NavLink[],
    @multiInject(Renderable) private readonly elements: Renderable[],
    @inject(ProjectInfo) @optional() private readonly project: ProjectInfo = UNNAMED_PROJECT,
  ) {}

  wrap({ title, body }: Page): string {
    return html`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} &middot; ${this.project.name}</title>
<link rel="icon" href="/assets/icon.svg">
<link rel="stylesheet" href="/assets/style.css">
</head>
<body>
<header>
  <a class="brand" href="/"><img src="/assets/icon.svg" alt="" width="28" height="28">${this.project.name}</a>
  <nav aria-label="Main">${this.links.map(({ label, href }) => html`<a href="${href}">${label}</a>`)}</nav>
</header>
<main>${body}</main>
<footer>${new Renderer().addElements(this.elements)}</footer>
</body>
</html>`.render();
  }
}

const AnyLayout: ClassToken<typeof Layout, AnyLayout> = Layout;
export { AnyLayout as Layout };
