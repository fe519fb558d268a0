secrets:
  - result: Vault#password
