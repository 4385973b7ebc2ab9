"""From the chosen numbers to gears, shafts, keys and the `Design`."""
