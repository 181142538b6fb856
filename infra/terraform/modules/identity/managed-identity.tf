locals {
  service_accounts = {
    server = var.service_account
    eso    = "${var.service_account}-eso"
  }
}

resource "azurerm_user_assigned_identity" "server" {
  name                = "id-${var.name}"
  resource_group_name = var.resource_group.name
  location            = var.resource_group.location
}

resource "azurerm_federated_identity_credential" "service_account" {
  for_each = local.service_accounts

  name                = each.key
  resource_group_name = var.resource_group.name
  parent_id           = azurerm_user_assigned_identity.server.id
  issuer              = var.oidc_issuer_url
  subject             = "system:serviceaccount:${var.namespace}:${each.value}"
  audience            = ["api://AzureADTokenExchange"]
}

resource "azurerm_role_assignment" "gateway_vault" {
  scope                = var.gateway_vault_id
  role_definition_name = "Key Vault Secrets User"
  principal_id         = azurerm_user_assigned_identity.server.principal_id
  principal_type       = "ServicePrincipal"
}

resource "azurerm_role_assignment" "project_vault_secrets" {
  for_each = var.project_vault_ids

  scope                = each.value
  role_definition_name = "Key Vault Secrets Officer"
  principal_id         = azurerm_user_assigned_identity.server.principal_id
  principal_type       = "ServicePrincipal"
}

resource "azurerm_role_assignment" "project_vault_keys" {
  for_each = var.project_vault_ids

  scope                = each.value
  role_definition_name = "Key Vault Crypto Officer"
  principal_id         = azurerm_user_assigned_identity.server.principal_id
  principal_type       = "ServicePrincipal"
}
