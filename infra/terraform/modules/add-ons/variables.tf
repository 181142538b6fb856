variable "resource_group_name" {
  type = string
}

variable "public_ip_name" {
  type = string
}

variable "allowed_ranges" {
  type = list(string)
}

variable "external_secrets_version" {
  type = string
}

variable "traefik_version" {
  type = string
}
