-- The instructor's link to all homeworks.
CREATE TABLE instructor (only INTEGER PRIMARY KEY CHECK (only = 1), token TEXT NOT NULL);

-- Links for teaching assistants. `sections` is a JSON list.
CREATE TABLE assistants (token TEXT PRIMARY KEY, name TEXT NOT NULL, sections TEXT NOT NULL);
