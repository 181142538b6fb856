variable "resource_group_name" {
  type = string
}

variable "public_ip_name" {
  type = string
}

variable "allowed_ranges" {
  type = list(string)
}
