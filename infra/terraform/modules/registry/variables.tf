variable "name" {
  type = string
}

variable "resource_group" {
  type = object({ name = string, location = string })
}

variable "kubelet_principal_id" {
  type = string
}

variable "build_image" {
  type = bool
}

variable "image_tag" {
  type = string
}
