/** Columns whose wire form is no longer what format 1 recorded, or that it did not show. */
const own = {
  postgresql: { columns: 'weight numeric, labels text[]', values: '1.50, NULL' },
  mysql: { columns: 'weight decimal(4, 2), fresh tinyint(1) DEFAULT 2', values: '1.5, 1' },
  sqlite: { columns: 'weight real, picked datetime DEFAULT 1609459200', values: '1.5, NULL' },
}

/** The database as it was before the saves in `entries.json`. */
export const before = (provider) => `
  CREATE TABLE shelf (id int PRIMARY KEY, name varchar(20));
  CREATE TABLE jar (id int PRIMARY KEY, shelf_id int NOT NULL, story text, ${own[provider].columns},
    FOREIGN KEY (shelf_id) REFERENCES shelf (id) ON DELETE CASCADE);
  CREATE TABLE sign (id int PRIMARY KEY, shelf_id int, FOREIGN KEY (shelf_id) REFERENCES shelf (id) ON DELETE SET NULL);
  INSERT INTO shelf VALUES (1, 'Top'), (2, 'Low');
  INSERT INTO jar VALUES (1, 1, '${'long '.repeat(410)}', ${own[provider].values}), (2, 2, 'short', ${own[provider].values});
  INSERT INTO sign VALUES (1, 1);`

/** What those saves did: an edit, a delete that cascades and unlinks, and a create with a child. */
export const saves = `
  UPDATE jar SET weight = 2.25, story = 'edited' WHERE id = 2;
  DELETE FROM shelf WHERE id = 1;
  INSERT INTO shelf VALUES (3, 'New');
  INSERT INTO jar (id, shelf_id, weight) VALUES (3, 3, 4.10);`
