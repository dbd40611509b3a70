# What every controller needs. Add a board, a network and one chip package for each strip.
substitutions:
  pixel_segments_url: https://github.com/OWNER/pixel-segments
  pixel_segments_ref: main

packages:
  settings: !include settings.yaml

# From git, since a local path here would be looked up in the user's own folder.
external_components:
  - source:
      type: git
      url: ${pixel_segments_url}
      ref: ${pixel_segments_ref}
      path: esphome_configs/components
    components: [pixel_link]
