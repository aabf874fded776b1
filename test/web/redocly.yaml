extends: [recommended-strict]
rules:
  info-license: "off" # the project has not chosen one
  info-license-strict: "off"
  operation-4xx-response: "off" # the health routes have none
