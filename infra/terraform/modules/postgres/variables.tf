variable "name" {
  type = string
}

variable "resource_group" {
  type = object({ name = string, location = string })
}

variable "network" {
  type = object({ subnet_id = string, dns_zone_id = string })
}

variable "sku" {
  type = string
}

variable "highly_available" {
  type = bool
}

variable "standby" {
  type = string
}

variable "restore_database" {
  type = string
}

variable "client_image" {
  type = string
}
