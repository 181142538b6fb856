export { InventoryModule } from './inventory.module.ts';
export { InventoryRefresh } from './refresh.service.ts';
