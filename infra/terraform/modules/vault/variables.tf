variable "name" {
  type = string
}

variable "resource_group" {
  type = object({ name = string, location = string })
}

variable "sku" {
  description = "premium for keys in an HSM, or else standard."
  type        = string
}

variable "deployer_object_ids" {
  type = set(string)
}
