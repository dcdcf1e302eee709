import { visit } from '../fields/form'
import { testOn } from './picking'

const parts = Array.from({ length: 80 }, (_, at) => String(at + 10))

const seed = `
INSERT INTO "Product" (id, name, sku, price, active) VALUES
  (1, 'Zither', 'Z-1', 120.5, 1), (2, 'Retired', 'R-1', 1, 0), (3, 'Cable', 'C-short', 3, 1), (4, 'Cable', 'C-long', 5, 1),
  ${parts.map((number) => `(${number}, 'Part ${number}', 'P-${number}', 1, 1)`)};
INSERT INTO "Customer" (id, name) VALUES (1, 'Ada'), (2, 'Bram'), (3, 'Brenda');
INSERT INTO "Currency" (id, code, name) VALUES (1, 'EUR', 'Euro'), (2, 'JPY', 'Yen');
INSERT INTO "Shelf" (aisle, number, name) VALUES ('A/1', 1, 'Top'), ('A/1', 2, 'Bottom');
INSERT INTO "Label" (id, name, active) VALUES (1, 'Gift', 1), (2, 'Fragile', 1), (3, 'Old', 0);
INSERT INTO "Employee" (id, name) VALUES (1, 'Iris'), (2, 'Jon');
INSERT INTO "Country" (id, name) VALUES (1, 'Norway'), (2, 'Chile');
INSERT INTO "Region" (id, name, "countryId") VALUES (1, 'Troms', 1), (2, 'Maule', 2);
INSERT INTO "City" (id, name, "regionId") VALUES (1, 'Harstad', 1), (2, 'Talca', 2);
`

/** Each test starts on the form of order 1, which is Ada's, in euros, with a retired product and a zither. */
export const test = testOn('shop', seed).extend({
  async page({ page, app }, use) {
    await app.script(`
      DELETE FROM "Ticket"; DELETE FROM "_LabelToOrder"; DELETE FROM "OrderItem"; DELETE FROM "Order";
      DELETE FROM "Customer" WHERE id > 3;
      INSERT INTO "Order" (id, reference, "customerId", "currencyCode") VALUES (1, 'A-1', 1, 'EUR');
      INSERT INTO "OrderItem" (id, "orderId", position, "productId", "unitPrice") VALUES (1, 1, 1, 2, 1), (2, 1, 2, 1, 99);
    `)
    await visit(page, '/Order/1')
    await use(page)
  },
})
