export const options = {
  model: {
    Order: {
      toString: (order) => order.reference,
      list: {
        display: ['reference', 'status', 'placedAt', 'customer'],
        search: ['reference'],
        defaultSort: { field: 'id', direction: 'desc' },
        defaultListSize: 50,
        fields: { customer: { formatter: (customer) => customer.name } },
      },
      edit: { display: ['reference', 'status', 'placedAt', 'customer'] },
    },
    Customer: {
      toString: (customer) => customer.name,
      list: {
        display: ['name', 'email', 'country'],
        search: ['name', 'email'],
        defaultSort: { field: 'name', direction: 'asc' },
        defaultListSize: 50,
      },
    },
    Product: { toString: (product) => product.name },
  },
}
