import { createStub, type Stub } from '../../kit/src/for-tests.js';
import { CurrentRequest } from '../contracts/current-request.js';
import { Logger } from '../contracts/logger.js';
import { OrmConfig } from '../database/orm-config.js';
import { ElementType } from '../forms/element-factory.js';
import { Route } from '../http/route.js';
import { NavLink } from '../render/layout.js';
import { Settings } from '../settings/settings.js';

/** These tokens stand for data and have no methods, so whatever a stub of one leaves out is `undefined`. */
const DATA: unknown[] = [CurrentRequest, ElementType, NavLink, OrmConfig, Route, Settings];
type Data = CurrentRequest | ElementType | NavLink | OrmConfig | Route | Settings;

/** The kit's `stub`, which here also knows the properties and the optional methods of Plugboard's own tokens. */
export const stub: Stub<Data> = createStub(
  (token, name) => DATA.includes(token) || (token === Logger && name === 'isLevelEnabled'),
);
