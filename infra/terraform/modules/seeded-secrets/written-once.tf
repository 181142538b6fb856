# People replace these in a recovery or a renewal. An apply must not put the old value back, so each is written once.
resource "azurerm_key_vault_secret" "database_url" {
  key_vault_id     = var.vault_id
  name             = "${var.prefix}-database-url"
  value_wo         = var.database_url
  value_wo_version = 1
  content_type     = "text/plain"
  expiration_date  = timeadd(plantimestamp(), "${local.lifetime_hours}h")

  lifecycle {
    ignore_changes = all
  }
}

resource "azurerm_key_vault_secret" "sign_in" {
  count = var.sign_in_auth_method == "client_secret" ? 1 : 0

  key_vault_id     = var.vault_id
  name             = "${var.prefix}-entra-client-secret"
  value_wo         = var.sign_in.client_secret
  value_wo_version = 1
  content_type     = "text/plain"
  expiration_date  = timeadd(plantimestamp(), "${local.lifetime_hours}h")

  lifecycle {
    ignore_changes = all
  }
}

resource "azurerm_key_vault_secret" "mail" {
  count = var.mail_auth_method == "client_secret" ? 1 : 0

  key_vault_id     = var.vault_id
  name             = "${var.prefix}-o365-client-secret"
  value_wo         = var.mail_client_secret
  value_wo_version = 1
  content_type     = "text/plain"
  expiration_date  = timeadd(plantimestamp(), "${local.lifetime_hours}h")

  lifecycle {
    ignore_changes = all
  }
}

moved {
  from = azurerm_key_vault_secret.setting["database-url"]
  to   = azurerm_key_vault_secret.database_url
}

moved {
  from = azurerm_key_vault_secret.setting["entra-client-secret"]
  to   = azurerm_key_vault_secret.sign_in[0]
}
