output "nodes_subnet_id" {
  value = azurerm_subnet.nodes.id
}

output "postgres" {
  value      = { subnet_id = azurerm_subnet.postgres.id, dns_zone_id = azurerm_private_dns_zone.this["postgres"].id }
  depends_on = [azurerm_private_dns_zone_virtual_network_link.this]
}

output "redis" {
  value = { subnet_id = azurerm_subnet.endpoints.id, dns_zone_id = azurerm_private_dns_zone.this["redis"].id }
}

output "public_ip" {
  value = {
    name = azurerm_public_ip.ingress.name
    fqdn = azurerm_public_ip.ingress.fqdn
  }
}
