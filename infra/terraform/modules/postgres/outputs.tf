output "url" {
  sensitive = true
  value     = "postgres://keyturn:${random_password.owner.result}@${azurerm_postgresql_flexible_server.this.fqdn}:5432/${azurerm_postgresql_flexible_server_database.keyturn.name}?sslmode=verify-full"
}
