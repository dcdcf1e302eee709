import { emailOf } from './titles'

export const employees = Object.entries({
  'Marguerite Oyelaran': 'COUNTER',
  'Dario Vukić': 'COUNTER',
  'Hana Morishita': 'COUNTER',
  'Fintan Devlin': 'WAREHOUSE',
  'Noémie Achterberg': 'WAREHOUSE',
  'Ruth Szabó': 'WORKSHOP',
  'Osman Tekeli': 'WORKSHOP',
  'Wren Halloway': 'WORKSHOP',
}).map(([name, team], index) => ({ id: index + 1, name, email: emailOf(name), team }))

export const engineers = employees.filter(({ team }) => team === 'WORKSHOP')
export const shopStaff = employees.filter(({ team }) => team !== 'WORKSHOP')
