suites += ['wiring/role']
