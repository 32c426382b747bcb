# Lets pnpm run the install script that fetches or compiles SQLite. npm reads "allowScripts" in package.json.
onlyBuiltDependencies: [better-sqlite3] # pnpm 10
allowBuilds: { better-sqlite3: true } # pnpm 11 and later
