variable "name" {
  type = string
}

variable "resource_group" {
  type = object({ name = string, location = string })
}

variable "subnet_id" {
  type = string
}

variable "public_ip_resource_group_id" {
  type = string
}

variable "pod_cidr" {
  type = string
}

variable "node_size" {
  type = string
}

variable "zones" {
  type = list(string)
}

variable "highly_available" {
  type = bool
}

variable "api_allowed_ranges" {
  type = list(string)
}

variable "deployer_object_ids" {
  type = set(string)
}
