suites += ['diff/align']
