suites += ['input/time_step']
