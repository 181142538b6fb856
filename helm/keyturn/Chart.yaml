apiVersion: v2
name: keyturn
description: A self-hosted secrets platform for teams on Azure
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: '>=1.30.0-0'
