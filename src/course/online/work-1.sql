-- Times are milliseconds since 1970, in UTC. A student is an id of set.json, and a key is one of
-- the answer sheet's. `version` tells the problem that was answered from one that replaced it.

CREATE TABLE hand_ins (
    id INTEGER PRIMARY KEY,
    student TEXT NOT NULL,
    time INTEGER NOT NULL,
    set_id TEXT NOT NULL
);
CREATE INDEX hand_ins_by_student ON hand_ins (student);

CREATE TABLE answers (
    hand_in INTEGER NOT NULL REFERENCES hand_ins,
    key TEXT NOT NULL,
    version TEXT NOT NULL,
    typed TEXT NOT NULL,
    is_attempt INTEGER NOT NULL, -- 0 if it could not be read
    PRIMARY KEY (hand_in, key)
);

CREATE TABLE drafts (
    student TEXT NOT NULL,
    key TEXT NOT NULL,
    version TEXT NOT NULL,
    typed TEXT NOT NULL,
    PRIMARY KEY (student, key, version)
);

-- The last one for a part holds. One with no answer, score or note withdraws the others.
CREATE TABLE rulings (
    id INTEGER PRIMARY KEY,
    student TEXT NOT NULL,
    key TEXT NOT NULL,
    version TEXT NOT NULL,
    time INTEGER NOT NULL,
    author TEXT NOT NULL,
    about INTEGER NOT NULL, -- the hand-in of the answer that it is about, or 0
    seen INTEGER NOT NULL,  -- the student's last hand-in when it was made, or 0
    answer TEXT,
    score TEXT,
    note TEXT
);
CREATE INDEX rulings_by_student ON rulings (student);

CREATE TABLE rules (only INTEGER PRIMARY KEY CHECK (only = 1), due INTEGER, attempts INTEGER);
CREATE TABLE extensions (student TEXT PRIMARY KEY, due INTEGER, attempts INTEGER NOT NULL);
CREATE TABLE solutions_seen (student TEXT PRIMARY KEY, time INTEGER NOT NULL);

CREATE TABLE links (
    token TEXT PRIMARY KEY,
    student TEXT,    -- none for an instructor
    course TEXT,     -- an instructor who came from a course system sees only this course
    person TEXT,     -- and has this name
    expires INTEGER  -- none for a link that is handed out
);
CREATE INDEX links_by_student ON links (student);
CREATE INDEX links_by_expiry ON links (expires);

CREATE TABLE users (
    issuer TEXT NOT NULL,
    subject TEXT NOT NULL,
    student TEXT NOT NULL UNIQUE,
    PRIMARY KEY (issuer, subject)
);
CREATE TABLE members (course TEXT NOT NULL, student TEXT NOT NULL, PRIMARY KEY (course, student));

-- A mark waits to be sent while `sent` is below `changes`.
CREATE TABLE scores (
    student TEXT NOT NULL,
    line_item TEXT NOT NULL,
    issuer TEXT NOT NULL,
    client TEXT NOT NULL,
    subject TEXT NOT NULL,
    changes INTEGER NOT NULL DEFAULT 1,
    sent INTEGER NOT NULL DEFAULT 0,
    next_try INTEGER NOT NULL DEFAULT 0,
    failures INTEGER NOT NULL DEFAULT 0,
    fault TEXT,
    PRIMARY KEY (student, line_item)
);
CREATE INDEX scores_waiting ON scores (next_try) WHERE sent < changes;
