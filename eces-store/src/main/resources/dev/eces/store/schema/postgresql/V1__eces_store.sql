-- The tables of the ECES store, format 1, for PostgreSQL. Times are milliseconds since 1970.
-- Names are compared by their bytes, which is fast and does not change with the operating system.
-- Pages keep some room, so that an update seldom touches an index.

CREATE TABLE IF NOT EXISTS eces_world (
    name        text COLLATE "C" NOT NULL PRIMARY KEY,
    format      integer NOT NULL,
    next_entity bigint  NOT NULL DEFAULT 0, -- ids below this one may have been used
    batch       bigint  NOT NULL DEFAULT 0, -- the number of the last write
    claims      bigint  NOT NULL DEFAULT 0, -- how often the world was claimed
    token       text,                       -- random, and new for each claim. Null while the world is free
    owner       text,                       -- an id in eces_owner
    since       bigint,
    named       boolean NOT NULL DEFAULT FALSE -- one of an application's many worlds, and not its own
) WITH (fillfactor = 50);

CREATE INDEX IF NOT EXISTS eces_world_owner ON eces_world (owner) WHERE owner IS NOT NULL;

CREATE TABLE IF NOT EXISTS eces_component (
    world  text COLLATE "C" NOT NULL,
    entity bigint           NOT NULL,
    type   text COLLATE "C" NOT NULL,
    data   text             NOT NULL, -- JSON, with one member for each field. jsonb would rewrite numbers
    PRIMARY KEY (world, entity, type)
) WITH (fillfactor = 85);

-- Calls of listeners that are still to be made, in the order of their ids.
CREATE TABLE IF NOT EXISTS eces_call (
    world    text COLLATE "C" NOT NULL,
    id       bigint           NOT NULL,
    listener text             NOT NULL,
    data     text             NOT NULL,
    PRIMARY KEY (world, id)
);

-- Processes that own worlds. One that does not renew its row before it expires may lose them.
CREATE TABLE IF NOT EXISTS eces_owner (
    id           text    NOT NULL PRIMARY KEY,
    host         text    NOT NULL,
    pid          bigint  NOT NULL,
    expires      bigint  NOT NULL,
    backend      integer NOT NULL, -- the server process that it last spoke to
    server_start bigint  NOT NULL
);
