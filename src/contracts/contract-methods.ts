/** An interface leaves nothing behind at run time, so code that looks at an implementation takes the names from here. */
export const CONTRACT_METHODS = {
  Cacheable: ['get', 'set', 'delete', 'exists', 'clear'],
  DatabaseAdapter: ['select', 'count', 'insert', 'update', 'delete'],
  Renderable: ['render'],
} as const;
