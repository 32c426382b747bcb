// The entry point `plugboard`. Importing it opens nothing and loads no driver.
export type { App } from './app/app.js';
export { WiringError } from './app/wiring-error.js';
export { type AppOptions, createApp } from './create-app.js';
export type { Backends } from './app/backends.js';
export type { Project } from './app/project.js';
export { ormConfig } from '../ormconfig.js';
export { type Dialect, dialectOf } from './models/dialect-of.js';
export { MomentColumn } from './models/moment-column.js';
export { tableOf } from './models/table-of.js';
export { Environment } from './settings/environment.js';
export { parseSettings, Settings, type SettingValues } from './settings/settings.js';

export * from './contracts/cacheable.js';
export * from './contracts/current-request.js';
export * from './contracts/database-adapter.js';
export * from './contracts/inject.js';
export * from './contracts/logger.js';
export * from './contracts/model-errors.js';
export * from './contracts/renderable.js';
export * from './contracts/scope-runner.js';

export { AlertBox } from './render/alert-box.js';
export { Div } from './render/div.js';
export { type Attributes, attributes, type Content, html, rawHtml } from './render/html.js';
export { HtmlElement } from './render/html-element.js';
export { Layout, NavLink, type Page } from './render/layout.js';
export { Paragraph } from './render/paragraph.js';
export { Renderer } from './render/renderer.js';
export { WiringNotice } from './render/wiring-notice.js';

export { line, validate } from './models/validation.js';
export * from './models/versioned-rows.js';

export * from './cache/index.js';
export * from './database/index.js';
export * from './forms/index.js';
export * from './http/index.js';

export * from './users/index.js';
