# InstallTest adds the addresses, and makes the Secrets and the ConfigMaps.
kafka:
  namespace: room
  partitions: 2
  tls:
    enabled: true
    ca: {secret: kafka-ca}
    client: {secret: kafka-user}
  sasl: {mechanism: PLAIN, secret: kafka-user}
model:
  configMap: models
  grids: {north: north.model}
cases:
  configMap: cases
  grids: {north: {file: triangle.m, lineMap: lines.csv, coordinates: buses.csv}}
forward:
  receivers:
    log: {type: webhook, urlSecret: hook, authorizationSecret: hook, grids: [north], liveOnly: true}
auth: {tokens: {secret: tokens}, privateMetrics: true}
http: {tlsSecret: site}
