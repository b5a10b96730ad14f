-- A database as format 1 wrote it. It stands for users' data, and must not change.

CREATE TABLE IF NOT EXISTS eces_world (
    name        text COLLATE "C" NOT NULL PRIMARY KEY,
    format      integer NOT NULL,
    next_entity bigint  NOT NULL DEFAULT 0,
    batch       bigint  NOT NULL DEFAULT 0,
    claims      bigint  NOT NULL DEFAULT 0,
    token       text,
    owner       text,
    since       bigint,
    named       boolean NOT NULL DEFAULT FALSE
) WITH (fillfactor = 50);

CREATE INDEX IF NOT EXISTS eces_world_owner ON eces_world (owner) WHERE owner IS NOT NULL;

CREATE TABLE IF NOT EXISTS eces_component (
    world  text COLLATE "C" NOT NULL,
    entity bigint           NOT NULL,
    type   text COLLATE "C" NOT NULL,
    data   text             NOT NULL,
    PRIMARY KEY (world, entity, type)
) WITH (fillfactor = 85);

CREATE TABLE IF NOT EXISTS eces_call (
    world    text COLLATE "C" NOT NULL,
    id       bigint           NOT NULL,
    listener text             NOT NULL,
    data     text             NOT NULL,
    PRIMARY KEY (world, id)
);

CREATE TABLE IF NOT EXISTS eces_owner (
    id           text    NOT NULL PRIMARY KEY,
    host         text    NOT NULL,
    pid          bigint  NOT NULL,
    expires      bigint  NOT NULL,
    backend      integer NOT NULL,
    server_start bigint  NOT NULL
);

INSERT INTO eces_world (name, format, next_entity, batch, claims) VALUES ('default', 1, 9, 4, 1);
INSERT INTO eces_world (name, format, next_entity, batch, claims, named) VALUES ('other', 1, 1, 1, 1, TRUE);

INSERT INTO eces_component VALUES ('default', 2, 'Sample', '{"text":"\u0000 \"quoted\" ''too'' \\ \n é 😀 \ud800","uuid":"00000000-0000-0001-ffff-ffffffffffff","colour":"GREEN","numbers":{"truth":true,"tiny":-128,"small":32767,"letter":"ß","whole":-1,"large":9223372036854775807,"single":0.1,"zero":-0.0,"notANumber":"NaN","absent":null,"decimal":1.500,"integer":1000000000000000000000000000000},"times":{"instant":"2020-10-24T21:00:01.000000002Z","date":"2020-10-25","time":"02:30:01.000000002","dateTime":"2020-10-25T02:30:01.000000002","offsetTime":"02:30:01.000000002+05:30","offsetDateTime":"2020-10-25T02:30:01.000000002+05:30","zoned":"2020-10-25T02:30:01.000000002+01:00[Europe/Berlin]","duration":"PT-1.5S","period":"P1Y2M3D","year":"+12345","yearMonth":"2020-02","monthDay":"--02-29","zone":"Asia/Tokyo","offset":"+05:30"},"bytes":"AP8C","matrix":[[1,2],[],null],"shapes":[{"@type":"Circle","radius":2.0},{"@type":"Blank","@value":"NONE"}],"codes":["z","a"],"points":{"7":{"x":1.0E300,"label":null}},"byEntity":{"0":"RED"},"gone":1}');
INSERT INTO eces_component VALUES ('default', 3, 'Town', '{"name":"Ulm","region":0}');
INSERT INTO eces_component VALUES ('default', 4, 'Letter', '{"text":"edited"}');
INSERT INTO eces_component VALUES ('default', 8, 'Letter', '{"text":"held"}');
INSERT INTO eces_component VALUES ('other', 0, 'Letter', '{"text":"apart"}');

INSERT INTO eces_call VALUES ('default', 0, 'dev.eces.store.FormatOneTest$Postman.posted(dev.eces.store.FormatOneTest$Letter)', '{"event":"New","entity":4,"type":"Letter","data":null,"remains":null}');
INSERT INTO eces_call VALUES ('default', 1, 'dev.eces.store.FormatOneTest$Postman.changed(dev.eces.store.FormatOneTest$Letter)', '{"event":"Updated","entity":4,"type":"Letter","data":null,"remains":null}');
INSERT INTO eces_call VALUES ('default', 2, 'dev.eces.store.FormatOneTest$Postman.posted(dev.eces.store.FormatOneTest$Letter)', '{"event":"New","entity":5,"type":"Letter","data":"{\"text\":\"detached\"}","remains":null}');
INSERT INTO eces_call VALUES ('default', 3, 'dev.eces.store.FormatOneTest$Postman.burnt(dev.eces.store.FormatOneTest$Letter)', '{"event":"Destroyed","entity":5,"type":"Letter","data":"{\"text\":\"detached\"}","remains":null}');
INSERT INTO eces_call VALUES ('default', 4, 'dev.eces.store.FormatOneTest$Postman.posted(dev.eces.store.FormatOneTest$Letter)', '{"event":"New","entity":6,"type":"Letter","data":"{\"text\":\"removed\"}","remains":{"Letter":"{\"text\":\"removed\"}","Town":"{\"name\":\"Rungholt\",\"region\":0}"}}');
INSERT INTO eces_call VALUES ('default', 5, 'dev.eces.store.FormatOneTest$Postman.burnt(dev.eces.store.FormatOneTest$Letter)', '{"event":"Destroyed","entity":6,"type":"Letter","data":"{\"text\":\"removed\"}","remains":{"Letter":"{\"text\":\"removed\"}","Town":"{\"name\":\"Rungholt\",\"region\":0}"}}');
INSERT INTO eces_call VALUES ('default', 6, 'dev.eces.store.FormatOneTest$Postman.posted(dev.eces.store.FormatOneTest$Letter)', '{"event":"New","entity":7,"type":"Letter","data":"{\"text\":\"bare\"}","remains":{}}');
INSERT INTO eces_call VALUES ('default', 7, 'dev.eces.store.FormatOneTest$Postman.burnt(dev.eces.store.FormatOneTest$Letter)', '{"event":"Destroyed","entity":7,"type":"Letter","data":"{\"text\":\"bare\"}","remains":{}}');
INSERT INTO eces_call VALUES ('default', 8, '', '{"event":"New","entity":8,"type":"Letter","data":null,"remains":null}');
