terraform {
  required_providers {
    azurerm = { source = "hashicorp/azurerm" }
    time    = { source = "hashicorp/time" }
  }
}

data "azurerm_client_config" "deployer" {}

resource "azurerm_key_vault" "this" {
  name                       = var.name
  resource_group_name        = var.resource_group.name
  location                   = var.resource_group.location
  tenant_id                  = data.azurerm_client_config.deployer.tenant_id
  sku_name                   = var.sku
  rbac_authorization_enabled = true
  purge_protection_enabled   = true
  soft_delete_retention_days = 90
}

# Whoever applied first keeps the role. Without ignore_changes, each apply would hand it to whoever runs it.
resource "azurerm_role_assignment" "deployer" {
  scope                = azurerm_key_vault.this.id
  role_definition_name = "Key Vault Administrator"
  principal_id         = data.azurerm_client_config.deployer.object_id

  lifecycle {
    ignore_changes = [principal_id]
  }
}

resource "azurerm_role_assignment" "other_deployers" {
  for_each = setsubtract(var.deployer_object_ids, [azurerm_role_assignment.deployer.principal_id])

  scope                = azurerm_key_vault.this.id
  role_definition_name = "Key Vault Administrator"
  principal_id         = each.value
}

# A vault refuses a new role's holder for a while.
resource "time_sleep" "role_replication" {
  create_duration = "90s"
  triggers        = { assignment = azurerm_role_assignment.deployer.id }
}
