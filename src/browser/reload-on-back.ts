// Back can show a page just as it was left, even one that was sent with `no-store`.
addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
