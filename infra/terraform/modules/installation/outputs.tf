output "chart_values" {
  description = "The chart's values. None of them is secret."
  value = {
    hostname       = local.hostname
    organization   = var.organization
    image          = { repository = module.registry.repository, tag = var.image_tag }
    azure          = { cloud = var.cloud, tenantId = module.identity.tenant_id, managedIdentityClientId = module.identity.managed_identity_client_id }
    signIn         = { authMethod = var.sign_in_auth_method }
    serviceAccount = { name = module.identity.service_accounts.server }
    secrets = {
      vaultUrl           = module.gateway_vault.url
      prefix             = var.secret_prefix
      serviceAccountName = module.identity.service_accounts.eso
    }
    mail          = { sender = var.mail.sender, authMethod = var.mail.auth_method, clientId = module.identity.mail_client_id }
    ingress       = { className = module.add_ons.ingress_class, trustedProxies = [local.pod_cidr] }
    networkPolicy = { fromNamespaces = module.add_ons.namespaces }
  }
}

output "namespace" {
  value = var.namespace
}

output "url" {
  value = "https://${local.hostname}"
}

output "ingress_hostname" {
  value = module.network.public_ip.fqdn
}

output "get_credentials" {
  value = "az aks get-credentials --resource-group ${local.resource_group.name} --name ${module.cluster.name}"
}

output "cluster_connection" {
  sensitive = true
  value     = module.cluster.connection
}

output "management_app" {
  sensitive = true
  value     = module.identity.management
}

output "add_owner_command" {
  value = module.identity.add_owner_command
}

output "database_url" {
  sensitive = true
  value     = module.postgres.url
}
