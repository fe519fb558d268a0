onFault: log
sinks: [log, console, escaping, http-response]
secrets:
  - {field: "shop.*#password*", kind: credentials}
  - {field: "shop.*#cardNumber", kind: card}
  - {parameter: "shop.Vouchers#*#0", kind: voucher}
  - {result: shop.CustomerRepository#existsByEmail, kind: accounts}
  - {key: "*password*", kind: configuration}
declassify:
  - result: shop.*#is*Valid
  - result: shop.Cards#lastFour
