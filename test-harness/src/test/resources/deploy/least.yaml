# The fewest values that install.
kafka: {bootstrapServers: "kafka:9092"}
model: {configMap: models}
auth: {tokens: {secret: tokens}}
