suites += ['dphy/burst', 'dphy/escape', 'dphy/filter', 'dphy/round_trip', 'dphy/transmitter']
