# Lets pnpm run the install scripts that fetch or compile SQLite. npm reads "allowScripts" in package.json.
onlyBuiltDependencies: [better-sqlite3, sqlite3] # pnpm 10
allowBuilds: { better-sqlite3: true, sqlite3: true } # pnpm 11 and later
