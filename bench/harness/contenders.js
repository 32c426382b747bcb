import { fileURLToPath } from 'node:url';

const file = (path) => fileURLToPath(new URL(path, import.meta.url));

export const plugboard = { name: 'Plugboard', command: [file('../../dist/bin/plugboard.js')], schema: 'plugboard' };
export const express = { name: 'Nest on Express', command: [file('../nest/dist/main.js'), 'express'], schema: 'nest' };
export const fastify = { name: 'Nest on Fastify', command: [file('../nest/dist/main.js'), 'fastify'], schema: 'nest' };
export const koa = { name: 'Bare Koa', command: [file('../servers/koa.js')] };
export const timedPlugboard = { ...plugboard, command: [file('../servers/timed-plugboard.js')] };

/** Rows rely on this order. */
export const applications = [plugboard, express, fastify];
