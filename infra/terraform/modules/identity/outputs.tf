output "tenant_id" {
  value = data.azuread_client_config.deployer.tenant_id
}

output "managed_identity_client_id" {
  value = azurerm_user_assigned_identity.server.client_id
}

output "service_accounts" {
  description = "For the chart's serviceAccount.name and secrets.serviceAccountName."
  value       = local.service_accounts
}

output "mail_client_id" {
  value = azuread_application.background["mail"].client_id
}

output "mail_client_secret" {
  sensitive = true
  value     = one(azuread_application_password.mail[*].value)
}

output "sign_in" {
  sensitive = true
  value = {
    client_id     = azuread_application.sign_in.client_id
    client_secret = one(azuread_application_password.sign_in_secret[*].value)
    redirect_uri  = local.redirect_uri
  }
}

output "management" {
  description = "To enter in the console, as an Entra ID integration."
  sensitive   = true
  value = {
    tenant_id     = data.azuread_client_config.deployer.tenant_id
    client_id     = azuread_application.background["management"].client_id
    client_secret = one(azuread_application_password.management[*].value)
  }
}

output "add_owner_command" {
  description = "With Application.ReadWrite.OwnedBy, run this for each app registration that Keyturn should rotate."
  value       = "az ad app owner add --id APP_ID --owner-object-id ${local.management_principal_id}"
}
