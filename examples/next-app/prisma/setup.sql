-- The tables of schema.prisma, and a few rows. Both members have the password "tea for two".
CREATE TYPE "OrderStatus" AS ENUM ('OPEN', 'PAID', 'SHIPPED');

CREATE TABLE "Member" (
  "id" SERIAL PRIMARY KEY,
  "email" TEXT NOT NULL UNIQUE,
  "name" TEXT NOT NULL,
  "staffRole" TEXT,
  "passwordHash" TEXT NOT NULL
);
CREATE TABLE "Session" (
  "tokenHash" TEXT PRIMARY KEY,
  "memberId" INTEGER NOT NULL REFERENCES "Member" ON DELETE CASCADE ON UPDATE CASCADE,
  "expiresAt" TIMESTAMP(3) NOT NULL
);
CREATE TABLE "Product" (
  "id" SERIAL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "price" DECIMAL(8, 2) NOT NULL
);
CREATE TABLE "Order" (
  "id" SERIAL PRIMARY KEY,
  "reference" TEXT NOT NULL UNIQUE,
  "status" "OrderStatus" NOT NULL DEFAULT 'OPEN',
  "customerId" INTEGER NOT NULL REFERENCES "Member" ON DELETE RESTRICT ON UPDATE CASCADE
);
CREATE TABLE "OrderLine" (
  "id" SERIAL PRIMARY KEY,
  "orderId" INTEGER NOT NULL REFERENCES "Order" ON DELETE CASCADE ON UPDATE CASCADE,
  "productId" INTEGER NOT NULL REFERENCES "Product" ON DELETE RESTRICT ON UPDATE CASCADE,
  "quantity" INTEGER NOT NULL
);

INSERT INTO "Member" ("email", "name", "staffRole", "passwordHash") VALUES
  ('mina@example.com', 'Mina Adler', 'admin', 'c0acca73c430ad42:2ecb74836f6523124f3ddfeabfd9931af66472f8d7ffaae16ca738462c6feade'),
  ('omar@example.com', 'Omar Reyes', NULL, '1d56df8790aadad4:fca76bf5cf5f2d78b037f213d9d85eba1ab86e6c8c8986484dfc29097eb25641');
INSERT INTO "Product" ("name", "price") VALUES ('Assam', 6.50), ('Sencha', 8.20), ('Rooibos', 4.95);
INSERT INTO "Order" ("reference", "status", "customerId") VALUES ('T-1001', 'PAID', 2);
INSERT INTO "OrderLine" ("orderId", "productId", "quantity") VALUES (1, 1, 2);
