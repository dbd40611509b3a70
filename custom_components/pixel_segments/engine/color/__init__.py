"""From a color that was asked for to the drive of each die."""
