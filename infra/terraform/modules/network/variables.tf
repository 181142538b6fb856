variable "name" {
  type = string
}

variable "resource_group" {
  type = object({ name = string, location = string })
}

variable "address_space" {
  type = string
}

variable "zones" {
  type = list(string)
}
