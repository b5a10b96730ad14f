-- The tables of the ECES store, format 1, for SQLite. Times are milliseconds since 1970.

CREATE TABLE IF NOT EXISTS eces_world (
    name        TEXT    NOT NULL PRIMARY KEY,
    format      INTEGER NOT NULL,
    next_entity INTEGER NOT NULL DEFAULT 0, -- ids below this one may have been used
    batch       INTEGER NOT NULL DEFAULT 0, -- the number of the last write
    claims      INTEGER NOT NULL DEFAULT 0, -- how often the world was claimed
    token       TEXT,                       -- random, and new for each claim. Null while the world is free
    owner       TEXT,                       -- an id in eces_owner
    since       INTEGER,
    named       BOOLEAN NOT NULL DEFAULT FALSE -- one of an application's many worlds, and not its own
);

CREATE INDEX IF NOT EXISTS eces_world_owner ON eces_world (owner) WHERE owner IS NOT NULL;

-- These tables keep their rowid. Without it, a search would load each long text that it passes on the way to a key.
CREATE TABLE IF NOT EXISTS eces_component (
    world  TEXT    NOT NULL,
    entity INTEGER NOT NULL,
    type   TEXT    NOT NULL,
    data   TEXT    NOT NULL, -- JSON, with one member for each field
    PRIMARY KEY (world, entity, type)
);

-- Calls of listeners that are still to be made, in the order of their ids.
CREATE TABLE IF NOT EXISTS eces_call (
    world    TEXT    NOT NULL,
    id       INTEGER NOT NULL,
    listener TEXT    NOT NULL,
    data     TEXT    NOT NULL,
    PRIMARY KEY (world, id)
);

-- Processes that own worlds. One that does not renew its row before it expires may lose them.
CREATE TABLE IF NOT EXISTS eces_owner (
    id      TEXT    NOT NULL PRIMARY KEY,
    host    TEXT    NOT NULL,
    pid     INTEGER NOT NULL,
    expires INTEGER NOT NULL
);
