// zod has no public way to change a part inside a schema, so this reads the definitions that `_zod.def` holds.
import { z } from 'zod';

type Schema = z.core.$ZodType;

/** The keys of a definition that hold another schema, and those that hold a list of schemas. */
const PARTS = ['innerType', 'in', 'out', 'element', 'valueType', 'catchall', 'left', 'right', 'rest'];
const LISTS = ['options', 'items'];

export const definitionOf = (schema: Schema): z.core.$ZodTypes['_zod']['def'] => (schema as z.core.$ZodTypes)._zod.def;

/** A copy with these changes. Getters stay getters, because a default may be a function. */
export function withDefinition(schema: Schema, changes: object): Schema {
  const [old, changed] = [schema._zod.def, changes].map((def) => Object.getOwnPropertyDescriptors(def));
  const def = Object.defineProperties({}, { ...old, ...changed }) as z.core.$ZodTypeDef;
  return z.clone(schema, def, { parent: true }); // so that it inherits the metadata, which an error map may read
}

/**
 * Gives a schema in which `change` has replaced each part, from the inside out. The given schema stays as it is.
 * `field` is the key of the nearest object around the part.
 */
export function rebuildSchema<Whole extends Schema>(
  whole: Whole,
  change: (part: Schema, field: string | undefined) => Schema,
): Whole {
  const rebuilt = new Map<Schema, Schema>();

  function rebuild(schema: Schema, field?: string): Schema {
    const known = rebuilt.get(schema);
    if (known) return known;
    const parts = partsOf(schema, field);
    const copy = change(parts.length > 0 ? withDefinition(schema, Object.fromEntries(parts)) : schema, field);
    rebuilt.set(schema, copy);
    return copy;
  }

  function partsOf(schema: Schema, field?: string): [string, unknown][] {
    const def = definitionOf(schema);
    const parts: [string, unknown][] = [];
    for (const key of [...PARTS, ...LISTS]) {
      const part = Reflect.get(def, key) as Schema | Schema[] | undefined;
      if (part)
        parts.push([key, Array.isArray(part) ? part.map((item) => rebuild(item, field)) : rebuild(part, field)]);
    }
    if (def.type === 'object') parts.push(['shape', rebuildShape(def.shape)]);
    return parts;
  }

  /** Each key is rebuilt when zod first reads it, because an object may contain itself. */
  function rebuildShape(shape: z.core.$ZodShape): object {
    const getters = Reflect.ownKeys(shape).map((key) => [
      key,
      { enumerable: true, get: () => rebuild(Reflect.get(shape, key), String(key)) },
    ]);
    return Object.defineProperties({}, Object.fromEntries(getters));
  }

  return rebuild(whole) as Whole;
}
