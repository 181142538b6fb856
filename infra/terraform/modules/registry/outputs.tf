output "repository" {
  value = "${azurerm_container_registry.this.login_server}/keyturn"
}
