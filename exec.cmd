@rem Stands in on Windows for the exec of a POSIX shell, which `npm start` uses so that SIGTERM reaches the server.
@%*
