output "url" {
  sensitive  = true
  value      = "postgres://${local.server_user}:${random_password.server.result}@${azurerm_postgresql_flexible_server.this.fqdn}:5432/${coalesce(var.restore_database, azurerm_postgresql_flexible_server_database.keyturn.name)}?sslmode=verify-full"
  depends_on = [helm_release.server_user]
}
