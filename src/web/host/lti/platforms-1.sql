CREATE TABLE secrets (name TEXT PRIMARY KEY, value TEXT NOT NULL);

-- Canvas has one issuer for all its sites, so it takes the client too to name a registration.
CREATE TABLE platforms (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    issuer TEXT NOT NULL,
    client TEXT NOT NULL,
    login_url TEXT NOT NULL,
    token_url TEXT NOT NULL,
    keys_url TEXT NOT NULL,
    audience TEXT NOT NULL,
    UNIQUE (issuer, client)
);

-- Deployments that may launch, and sites that may be sent marks. One that a signed launch named,
-- and that nobody has allowed, waits here for the instructor.
CREATE TABLE permits (
    platform INTEGER NOT NULL REFERENCES platforms ON DELETE CASCADE,
    kind TEXT NOT NULL,
    value TEXT NOT NULL,
    is_allowed INTEGER NOT NULL,
    PRIMARY KEY (platform, kind, value)
);
