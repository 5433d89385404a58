-- 1 once the instructor has said that students cannot edit their own numbers there.
ALTER TABLE platforms ADD COLUMN trusts_numbers INTEGER NOT NULL DEFAULT 0;

-- The homework of each link that has no `homework=` parameter.
CREATE TABLE resource_links (
    platform INTEGER NOT NULL REFERENCES platforms ON DELETE CASCADE,
    deployment TEXT NOT NULL,
    link TEXT NOT NULL,
    homework TEXT NOT NULL,
    PRIMARY KEY (platform, deployment, link)
);

-- Who has launched as a teacher of a course. Moodle does not say so when they switch role.
CREATE TABLE teachers (
    platform INTEGER NOT NULL REFERENCES platforms ON DELETE CASCADE,
    course TEXT NOT NULL,
    subject TEXT NOT NULL,
    PRIMARY KEY (platform, course, subject)
);
