suites += ['dcs/describe']
