terraform {
  required_providers {
    azurerm = { source = "hashicorp/azurerm" }
    random  = { source = "hashicorp/random" }
    time    = { source = "hashicorp/time" }
    tls     = { source = "hashicorp/tls" }
  }
}

locals {
  # Azure Policy can require an expiry. A vault still returns an expired secret.
  lifetime_hours = var.lifetime_days * 24 - 1

  settings = {
    redis-url          = var.redis_url
    entra-tenant-id    = var.tenant_id
    entra-client-id    = var.sign_in.client_id
    entra-redirect-uri = var.sign_in.redirect_uri
  }
}

# Azure Policy counts validity from the creation of a version, so an expiry moves only when its value changes.
resource "time_offset" "setting_expiry" {
  for_each = local.settings

  offset_hours = local.lifetime_hours
  triggers     = { value = sha256(each.value) }
}

resource "azurerm_key_vault_secret" "setting" {
  for_each = local.settings

  key_vault_id    = var.vault_id
  name            = "${var.prefix}-${each.key}"
  value           = each.value
  content_type    = "text/plain"
  expiration_date = time_offset.setting_expiry[each.key].rfc3339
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
  content_type     = "text/plain"
  expiration_date  = timeadd(plantimestamp(), "${local.lifetime_hours}h")

  lifecycle {
    prevent_destroy = true
    ignore_changes  = all
  }
}
