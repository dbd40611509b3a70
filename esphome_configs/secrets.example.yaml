# Copy this to secrets.yaml, beside your controller's YAML, and fill it in.
wifi_ssid: "Your network"
wifi_password: "Your password"
# Make one with: openssl rand -base64 32
api_encryption_key: ""
