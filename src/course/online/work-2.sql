-- The points of the part when a ruling was made. A score is scaled if they change.
ALTER TABLE rulings ADD COLUMN out_of TEXT;

-- The token of the form that a hand-in came from, so that the same form can be sent again.
CREATE TABLE form_tokens (hand_in INTEGER PRIMARY KEY REFERENCES hand_ins, token TEXT NOT NULL);

CREATE TABLE section_due_times (section TEXT PRIMARY KEY, due INTEGER NOT NULL);

-- A student who came from a course system, and the roster entry that is the same person.
CREATE TABLE merges (
    newcomer TEXT PRIMARY KEY,
    roster_entry TEXT NOT NULL, -- a student as JSON, as in set.json
    takes_work INTEGER NOT NULL -- 1 if the roster entry now has the newcomer's problems and work
);

-- Cached marks. Any row can be deleted, and is then worked out again.
CREATE TABLE summaries (student TEXT PRIMARY KEY, summary TEXT NOT NULL, details TEXT NOT NULL);

-- Links for teaching assistants. `sections` is a JSON list.
CREATE TABLE assistants (token TEXT PRIMARY KEY, name TEXT NOT NULL, sections TEXT NOT NULL);

-- The mark that the gradebook last accepted, so that the same mark is not sent twice. It is NULL
-- if none was ever sent, and empty if we cannot be sure what the gradebook has.
ALTER TABLE scores ADD COLUMN accepted TEXT;

-- A digest of the problems, their points and the grader. When it changes, every score is queued.
CREATE TABLE score_basis (only INTEGER PRIMARY KEY CHECK (only = 1), digest TEXT NOT NULL);

-- Students who are really a teacher trying the homework, or a course system's test student.
CREATE TABLE trial_students (student TEXT PRIMARY KEY);

-- First launches that were not matched to the roster because they left a doubt. These rows are
-- only shown to the instructor. Nobody is ever matched by them.
CREATE TABLE doubtful_launches (
    student TEXT PRIMARY KEY, -- the new student that was made for the launch
    number TEXT,
    number_owner TEXT,
    address TEXT,
    address_owner TEXT,
    was_taken INTEGER NOT NULL -- 1 if the match was clear, but another account had that student
);
