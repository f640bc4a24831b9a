-- What prepareColumns of 0.1.0 stored for a small table. Of the letters, only those in use are kept.
CREATE TABLE board (id INTEGER PRIMARY KEY, title TEXT, "title_folded" SUITE_BLOB, "title_order" SUITE_BLOB);
CREATE TABLE "suite_letters_1" (
    locale TEXT, kind TEXT, letter TEXT, replacement TEXT NOT NULL, PRIMARY KEY (locale, kind, letter)
  ) WITHOUT ROWID;
INSERT INTO board VALUES (1, 'Zoo', 'zoo', 'zoo');
INSERT INTO board VALUES (2, 'Äpfel', 'apfel', CAST(x'617066656c0161efbfbfc4907066656c' AS TEXT));
INSERT INTO board VALUES (3, 'Bücher', 'bucher', CAST(x'627563686572016275efbfbfc48763686572' AS TEXT));
INSERT INTO suite_letters_1 VALUES ('en', 'accented', 'Ä', CAST(x'61efbfbfc490' AS TEXT));
INSERT INTO suite_letters_1 VALUES ('en', 'accented', 'ä', CAST(x'61efbfbfc490' AS TEXT));
INSERT INTO suite_letters_1 VALUES ('en', 'accented', 'ü', CAST(x'75efbfbfc487' AS TEXT));
INSERT INTO suite_letters_1 VALUES ('en', 'base', 'Ä', 'a');
INSERT INTO suite_letters_1 VALUES ('en', 'base', 'ä', 'a');
INSERT INTO suite_letters_1 VALUES ('en', 'base', 'ü', 'u');
INSERT INTO suite_letters_1 VALUES ('en', 'folded', 'Ä', 'a');
INSERT INTO suite_letters_1 VALUES ('en', 'folded', 'ä', 'a');
INSERT INTO suite_letters_1 VALUES ('en', 'folded', 'ü', 'u');
CREATE TRIGGER "suite_board_title_insert" AFTER INSERT ON "board" BEGIN UPDATE "board"
    SET "title_folded" = CASE WHEN "board"."title" GLOB '*[^ -~]*' THEN (
    WITH RECURSIVE suite_step(suite_text, suite_rest) AS (
      SELECT lower("board"."title"), ltrim(lower("board"."title"), ' 0123456789abcdefghijklmnopqrstuvwxyz!"#$%&''()*+,-./:;<=>?@[\]^_`{|}~')
      UNION ALL
      SELECT replace(suite_text, substr(suite_rest, 1, 1), coalesce((SELECT replacement FROM "suite_letters_1" WHERE locale = 'en' AND kind = 'folded' AND letter = substr(suite_rest, 1, 1)), substr(suite_rest, 1, 1))),
        ltrim(replace(suite_rest, substr(suite_rest, 1, 1), ''), ' 0123456789abcdefghijklmnopqrstuvwxyz!"#$%&''()*+,-./:;<=>?@[\]^_`{|}~')
      FROM suite_step WHERE suite_rest <> ''
    ) SELECT suite_text FROM suite_step WHERE suite_rest = ''
  ) ELSE lower("board"."title") END, "title_order" = CASE
    WHEN typeof("board"."title") <> 'text' THEN "board"."title"
    WHEN trim("board"."title", char(32, 9, 10, 13)) = '' THEN NULL
    WHEN "board"."title" GLOB '*[^ 0-9A-Za-z]*'
      THEN (
    WITH RECURSIVE suite_step(suite_done, suite_rest) AS (
      SELECT '', lower(substr("board"."title", 1, 200))
      UNION ALL
      SELECT suite_done || substr(suite_rest, 1, length(suite_rest) - length(ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz')))
          || CASE ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz') WHEN '' THEN '' ELSE coalesce((SELECT replacement FROM "suite_letters_1" WHERE locale = 'en' AND kind = 'base' AND letter = substr(ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz'), 1, 1)), substr(ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz'), 1, 1)) END,
        substr(ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz'), 2)
      FROM suite_step WHERE suite_rest <> ''
    ) SELECT suite_done FROM suite_step WHERE suite_rest = ''
  ) || char(1) || (
    WITH RECURSIVE suite_step(suite_done, suite_rest) AS (
      SELECT '', lower(substr("board"."title", 1, 200))
      UNION ALL
      SELECT suite_done || substr(suite_rest, 1, length(suite_rest) - length(ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz')))
          || CASE ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz') WHEN '' THEN '' ELSE coalesce((SELECT replacement FROM "suite_letters_1" WHERE locale = 'en' AND kind = 'accented' AND letter = substr(ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz'), 1, 1)), substr(ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz'), 1, 1)) END,
        substr(ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz'), 2)
      FROM suite_step WHERE suite_rest <> ''
    ) SELECT suite_done FROM suite_step WHERE suite_rest = ''
  )
    ELSE lower(substr("board"."title", 1, 200)) END WHERE "id" IS NEW."id"; END;
CREATE TRIGGER "suite_board_title_update" AFTER UPDATE OF "title" ON "board" BEGIN UPDATE "board"
    SET "title_folded" = CASE WHEN "board"."title" GLOB '*[^ -~]*' THEN (
    WITH RECURSIVE suite_step(suite_text, suite_rest) AS (
      SELECT lower("board"."title"), ltrim(lower("board"."title"), ' 0123456789abcdefghijklmnopqrstuvwxyz!"#$%&''()*+,-./:;<=>?@[\]^_`{|}~')
      UNION ALL
      SELECT replace(suite_text, substr(suite_rest, 1, 1), coalesce((SELECT replacement FROM "suite_letters_1" WHERE locale = 'en' AND kind = 'folded' AND letter = substr(suite_rest, 1, 1)), substr(suite_rest, 1, 1))),
        ltrim(replace(suite_rest, substr(suite_rest, 1, 1), ''), ' 0123456789abcdefghijklmnopqrstuvwxyz!"#$%&''()*+,-./:;<=>?@[\]^_`{|}~')
      FROM suite_step WHERE suite_rest <> ''
    ) SELECT suite_text FROM suite_step WHERE suite_rest = ''
  ) ELSE lower("board"."title") END, "title_order" = CASE
    WHEN typeof("board"."title") <> 'text' THEN "board"."title"
    WHEN trim("board"."title", char(32, 9, 10, 13)) = '' THEN NULL
    WHEN "board"."title" GLOB '*[^ 0-9A-Za-z]*'
      THEN (
    WITH RECURSIVE suite_step(suite_done, suite_rest) AS (
      SELECT '', lower(substr("board"."title", 1, 200))
      UNION ALL
      SELECT suite_done || substr(suite_rest, 1, length(suite_rest) - length(ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz')))
          || CASE ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz') WHEN '' THEN '' ELSE coalesce((SELECT replacement FROM "suite_letters_1" WHERE locale = 'en' AND kind = 'base' AND letter = substr(ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz'), 1, 1)), substr(ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz'), 1, 1)) END,
        substr(ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz'), 2)
      FROM suite_step WHERE suite_rest <> ''
    ) SELECT suite_done FROM suite_step WHERE suite_rest = ''
  ) || char(1) || (
    WITH RECURSIVE suite_step(suite_done, suite_rest) AS (
      SELECT '', lower(substr("board"."title", 1, 200))
      UNION ALL
      SELECT suite_done || substr(suite_rest, 1, length(suite_rest) - length(ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz')))
          || CASE ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz') WHEN '' THEN '' ELSE coalesce((SELECT replacement FROM "suite_letters_1" WHERE locale = 'en' AND kind = 'accented' AND letter = substr(ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz'), 1, 1)), substr(ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz'), 1, 1)) END,
        substr(ltrim(suite_rest, ' 0123456789abcdefghijklmnopqrstuvwxyz'), 2)
      FROM suite_step WHERE suite_rest <> ''
    ) SELECT suite_done FROM suite_step WHERE suite_rest = ''
  )
    ELSE lower(substr("board"."title", 1, 200)) END WHERE "id" IS NEW."id"; END;
CREATE INDEX "suite_board_title_text" ON "board" ("title_order", CASE WHEN NOT trim("title", char(32, 9, 10, 13)) = '' THEN replace("title", 'Ÿ', 'Y') END DESC);
CREATE INDEX "suite_board_id_number" ON "board" (CASE WHEN CAST("id" AS NUMERIC) = "id" THEN CAST("id" AS NUMERIC) END);
