# The virtual controller. tests/virtual/build.py stages this beside the components.
packages:
  settings: !include settings.yaml

external_components:
  - source: components

esphome:
  name: virtual

host:

mdns:
  disabled: true

logger:
  level: DEBUG

api:
  # Stands for a user's own actions, beside which pixel_link's must work.
  actions:
    - action: own_action
      then:
        - logger.log: The user's own action ran

virtual_board: !include board.yaml
