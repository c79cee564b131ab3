apiVersion: v2
name: cascade-advisor
description: Forecasts how transmission line outages cascade, from a Kafka feed.
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.25.0-0"
keywords: [kafka, power-grid, outages]
