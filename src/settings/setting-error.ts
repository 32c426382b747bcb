/** It never repeats the value, which may hold a password. */
export class SettingError extends Error {
  override readonly name = 'SettingError';

  constructor(setting: string, accepted: string) {
    super(`${setting} must be ${accepted}.`);
  }
}
