output "id" {
  value      = azurerm_key_vault.this.id
  depends_on = [time_sleep.role_replication]
}

output "url" {
  value = azurerm_key_vault.this.vault_uri
}

output "first_deployer_id" {
  value = azurerm_role_assignment.deployer.principal_id
}
