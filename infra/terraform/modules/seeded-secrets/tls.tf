# A self-signed certificate gets the ingress going. Terraform leaves a real one that is put in its place alone.
resource "tls_private_key" "placeholder" {
  algorithm   = "ECDSA"
  ecdsa_curve = "P256"
}

resource "tls_self_signed_cert" "placeholder" {
  private_key_pem       = tls_private_key.placeholder.private_key_pem
  dns_names             = [var.hostname]
  validity_period_hours = 24 * 365
  allowed_uses          = ["digital_signature", "server_auth"]

  subject {
    common_name = "Keyturn placeholder"
  }
}

resource "azurerm_key_vault_secret" "tls" {
  for_each = {
    tls-cert = tls_self_signed_cert.placeholder.cert_pem
    tls-key  = tls_private_key.placeholder.private_key_pem
  }

  key_vault_id     = var.vault_id
  name             = "${var.prefix}-${each.key}"
  value_wo         = each.value
  value_wo_version = 1
  content_type     = "text/plain"
  expiration_date  = timeadd(plantimestamp(), "${local.lifetime_hours}h")

  lifecycle {
    ignore_changes = all
  }
}
