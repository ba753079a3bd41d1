gateway:
  service: http://127.0.0.1:${SERVICE_PORT}
  audience: orders
  partners:
    - issuer: https://one.example
      rekey: gateway/one.rekey
    - issuer: https://two.example
      rekey: gateway/two.rekey
