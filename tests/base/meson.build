suites += ['base/text']
