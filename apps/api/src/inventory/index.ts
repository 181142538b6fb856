export { InventoryModule } from './inventory.module.ts';
export { InventorySyncs } from './syncs.service.ts';
