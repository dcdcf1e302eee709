import './ui/shop.css'

export { MinutesCell, MinutesInput } from './ui/minutes'
export { NewSleeves } from './ui/new-sleeves'
export { RecentOrders } from './ui/recent-orders'
export { Restock } from './ui/restock'
export { StockCell } from './ui/stock-cell'
