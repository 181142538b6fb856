terraform {
  required_providers {
    azurerm = { source = "hashicorp/azurerm" }
    random  = { source = "hashicorp/random" }
    tls     = { source = "hashicorp/tls" }
  }
}

resource "azurerm_key_vault_secret" "setting" {
  for_each = {
    database-url        = var.database_url
    redis-url           = var.redis_url
    entra-tenant-id     = var.tenant_id
    entra-client-id     = var.sign_in.client_id
    entra-client-secret = var.sign_in.client_secret
    entra-redirect-uri  = var.sign_in.redirect_uri
  }

  key_vault_id = var.vault_id
  name         = "${var.prefix}-${each.key}"
  value        = each.value
}

resource "azurerm_key_vault_secret" "mail" {
  count = var.mail_auth_method == "client_secret" ? 1 : 0

  key_vault_id = var.vault_id
  name         = "${var.prefix}-o365-client-secret"
  value        = var.mail_client_secret
}

locals {
  keys = toset(["master-key", "jwt-key", "session-secret"])
}

ephemeral "random_password" "key" {
  for_each = local.keys

  length  = 64
  special = false
}

# Written once and never read back, so they are in no plan or state. Another master key would open nothing.
resource "azurerm_key_vault_secret" "key" {
  for_each = local.keys

  key_vault_id     = var.vault_id
  name             = "${var.prefix}-${each.key}"
  value_wo         = ephemeral.random_password.key[each.key].result
  value_wo_version = 1

  lifecycle {
    prevent_destroy = true
    ignore_changes  = all
  }
}
