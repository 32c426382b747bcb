// What the package exports of this feature.
export { UserModel } from './user-model.js';
export { UserRecord, UserRecordFactory } from './user-record.js';
export type { User, UserFields, UserList, UserQuery } from './user-schema.js';
export { usersModule } from './users-module.js';
